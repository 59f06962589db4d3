//! Pictures on disk: DOT, and SVG where Graphviz is installed.

use std::fs;
use std::io::{self, Read, Seek, Write};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Duration;

use wait_timeout::ChildExt;

use super::outcome::{Failure, Outcome, Status};
use super::{output, terminal};

/// Laying out a large graph can take Graphviz hours.
pub const LAYOUT_TIME: Duration = Duration::from_secs(30);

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
    match to_svg(dot, LAYOUT_TIME) {
        Ok(Some(svg)) => return output::write_file(&path.with_extension("svg"), &svg),
        Ok(None) => {}
        Err(failure) => terminal::note(failure.at(path.display())),
    }
    Ok(())
}

/// `dot` as SVG, or `None` where Graphviz is not installed.
pub fn to_svg(dot: &str, patience: Duration) -> Outcome<Option<String>> {
    let failed = |error| Failure::bad(format_args!("cannot run Graphviz: {error}"));
    let mut input = tempfile::tempfile().map_err(failed)?;
    let mut result = tempfile::tempfile().map_err(failed)?;
    let written = input.write_all(dot.as_bytes());
    written.and_then(|()| input.rewind()).map_err(failed)?;

    let mut command = Command::new("dot");
    command.arg("-Tsvg").stdin(input).stderr(Stdio::null());
    let mut child = match command.stdout(result.try_clone().map_err(failed)?).spawn() {
        Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(None),
        child => child.map_err(failed)?,
    };
    let Some(status) = child.wait_timeout(patience).map_err(failed)? else {
        child.kill().and_then(|()| child.wait()).map_err(failed)?;
        let message = format_args!("no SVG: Graphviz found no layout in {patience:?}");
        return Err(Failure::new(Status::Limit, message));
    };
    if !status.success() {
        return Err(Failure::bad(format_args!(
            "no SVG: Graphviz failed ({status})"
        )));
    }
    let mut svg = String::new();
    result.rewind().map_err(failed)?;
    result.read_to_string(&mut svg).map_err(failed)?;
    Ok(Some(svg))
}
