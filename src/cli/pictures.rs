//! Pictures on disk: DOT, SVG where Graphviz is installed, and pages to play on.

use std::fs;
use std::path::Path;

use histdet::picture::{self, DrawError, Explanation, Witness};

use super::outcome::{Failure, Outcome, Status};
use super::stream::Question;
use super::{output, terminal};

// How to say why an answer holds.
#[derive(clap::Args)]
pub struct WhyFlags {
    /// Say why, in words
    #[arg(long)]
    explain: bool,
    /// Write a page to play on beside each picture of --witness; needs Graphviz
    #[arg(long, requires = "witness")]
    play: bool,
    /// Cut an automaton at this many states, and a strategy at half as many positions
    #[arg(long, value_name = "N", default_value_t = picture::CUT)]
    cut: usize,
}

/// What [`WhyFlags`] add to an answer.
#[derive(Default, serde::Serialize)]
pub struct Why {
    #[serde(skip_serializing_if = "Option::is_none")]
    witness: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    page: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    explanation: Option<String>,
}

impl WhyFlags {
    /// Whether the text is asked for.
    pub fn explains(&self) -> bool {
        self.explain
    }

    /// As much as can be had of what is asked for. The picture is `NAME-N` under `directory`.
    pub fn answer(
        &self,
        question: &Question,
        directory: Option<&Path>,
        name: &str,
        explanation: impl FnOnce() -> Outcome<Explanation>,
    ) -> Why {
        let (mut why, stem) = (Why::default(), format!("{name}-{}", question.number));
        if directory.is_some() || self.explain {
            question.extra(|| {
                let explanation = on(question, explanation()?).with_cut(self.cut);
                self.fill(&mut why, &explanation, directory, &stem)
            });
        }
        why
    }

    fn fill(
        &self,
        why: &mut Why,
        explanation: &Explanation,
        directory: Option<&Path>,
        stem: &str,
    ) -> Outcome<()> {
        why.explanation = self.explain.then(|| explanation.to_string());
        let Some(directory) = directory else {
            return Ok(());
        };
        why.witness = Some(write(directory, stem, &explanation.to_dot())?);
        if self.play {
            let path = directory.join(format!("{stem}.html"));
            output::write_file(&path, &explanation.to_html()?)?;
            why.page = Some(path.display().to_string());
        }
        Ok(())
    }
}

/// `explanation` with what a reader must know of how the input of `question` was read.
pub fn on(question: &Question, explanation: Explanation) -> Explanation {
    match question.merges_initial_states() {
        true => explanation.with_note(
            "Plays start in a new state, which has the transitions of all the initial ones.",
        ),
        false => explanation,
    }
}

impl Why {
    /// The end of the answer's line.
    pub fn paths(&self) -> String {
        let witness = self.witness.iter().map(|path| format!(", see {path}"));
        (witness.chain(self.page.iter().map(|path| format!(" and {path}")))).collect()
    }

    /// The lines under it.
    pub fn lines(&self) -> String {
        let lines = self.explanation.iter().flat_map(|text| text.lines());
        lines
            .map(|line| format!("  {}\n", terminal::printable(line)))
            .collect()
    }
}

impl From<DrawError> for Failure {
    fn from(error: DrawError) -> Self {
        match error {
            DrawError::Timeout(_) | DrawError::TooLarge { .. } => Self::new(Status::Limit, error),
            _ => Self::bad(error),
        }
    }
}

/// Writes `STEM.dot` under `directory`, and `STEM.svg` where Graphviz is installed. Returns the
/// path of the first.
pub fn write(directory: &Path, stem: &str, dot: &str) -> Outcome<String> {
    fs::create_dir_all(directory).map_err(|error| Failure::io("create", directory, &error))?;
    let path = directory.join(format!("{stem}.dot"));
    output::write_file(&path, dot)?;
    render_beside(&path, dot)?;
    Ok(path.display().to_string())
}

/// Writes the SVG of `dot` beside its file at `path`, where Graphviz is installed.
pub fn render_beside(path: &Path, dot: &str) -> Outcome<()> {
    match picture::to_svg(dot, picture::LAYOUT_TIME) {
        Ok(svg) => return output::write_file(&path.with_extension("svg"), &svg),
        Err(DrawError::NoGraphviz) => {}
        Err(error) => terminal::note(format_args!("{}: no SVG: {error}", path.display())),
    }
    Ok(())
}

/// Writes a page for each strategy of `witness` beside its picture at `path`, as `STEM-1.html`
/// and so on.
pub fn pages_beside(path: &Path, witness: &Witness) -> Outcome<()> {
    for (page, number) in witness.to_pages()?.iter().zip(1..) {
        let mut name = path.with_extension("").into_os_string();
        name.push(format!("-{number}.html"));
        output::write_file(Path::new(&name), page)?;
    }
    Ok(())
}
