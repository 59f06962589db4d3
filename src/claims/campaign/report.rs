//! What a campaign found out about one claim, and its stored form.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::counterexample::{Counterexample, Size};
use super::shard::Shard;
use super::tally::Tally;
use crate::claims::{Claim, Engine, Standing};
use crate::{Error, Result};

/// The result for one claim. Its stored form is one line of JSON, through `serde`.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Report {
    /// The version of the stored form.
    pub version: u32,
    /// The claim's name.
    pub claim: String,
    /// False if it was refuted. `None` if no automaton met its hypothesis, or if the
    /// counterexample's [`Flaw`](crate::claims::Flaw) leaves it without a value.
    pub holds: Option<bool>,
    /// False if the search was cut short, or was exhaustive and skipped a case.
    #[serde(default)]
    pub complete: bool,
    /// The automata on which it was evaluated, up to and including a counterexample.
    pub tested: u64,
    /// Those of them that met its hypothesis.
    pub non_vacuous: u64,
    /// Further automata, on which a limit was reached first.
    pub skipped: u64,
    /// Those that met the hypothesis, by the number of states of `A`.
    #[serde(default)]
    pub sizes: BTreeMap<usize, u64>,
    /// What was tested before the random automata, and is not counted with them.
    pub first_pass: Option<FirstPass>,
    /// The theorems on which the engine's answers may rest.
    #[serde(default)]
    pub assumed: Vec<String>,
    /// Why the testing ended.
    pub end: End,
    /// What was to be tested.
    #[serde(flatten)]
    pub scope: Scope,
    /// The part of the scope that this report covers.
    pub shard: Shard,
    /// What the claim says.
    pub statement: String,
    /// What was known of it before.
    pub standing: Standing,
    /// The version of the program. Another may number its cases differently.
    pub histdet: String,
    /// The shrunk counterexample.
    pub counterexample: Option<Counterexample>,
}

/// The cases of a campaign, as its [`Plan`](super::Plan) gave them.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Scope {
    /// The class, or several with commas between them.
    pub class: String,
    /// Whether the cases are all automata up to a size.
    pub exhaustive: bool,
    /// The most states, if that was given.
    pub states: Option<usize>,
    /// The most letters, if that was given.
    pub letters: Option<usize>,
    /// The kind of random automata, if only one was used.
    pub kind: Option<String>,
    /// The seed of a random search.
    pub seed: Option<u64>,
    /// How many random automata were asked for, over all shards.
    pub count: Option<u64>,
    /// The class of `B`, if there is a `B`.
    pub class_b: Option<String>,
    /// The fewest states, if that was given.
    pub min_states: Option<usize>,
    /// The engine. Reports that name none number their random cases in another way.
    pub engine: Option<Engine>,
    /// The commands that the claim calls, by name.
    #[serde(default)]
    pub programs: BTreeMap<String, String>,
}

/// The exhaustive pass over the smallest sizes with which a random search starts.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct FirstPass {
    /// The sizes that it covered; none if it skipped a case or ran out of time.
    pub sizes: Vec<Size>,
    /// The automata on which the claim was evaluated.
    pub tested: u64,
    /// Those of them that met its hypothesis.
    pub non_vacuous: u64,
}

/// Why the testing of a claim ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum End {
    /// Every case was run, or the claim was refuted.
    Finished,
    /// The campaign's time ran out.
    OutOfTime,
    /// It was told to stop.
    Interrupted,
}

impl Report {
    const VERSION: u32 = 1;

    pub(super) fn new(
        claim: &Claim,
        scope: Scope,
        shard: Shard,
        tally: &Tally,
        end: End,
        counterexample: Option<Counterexample>,
    ) -> Self {
        let report = Self {
            version: Self::VERSION,
            claim: claim.name().into(),
            holds: None,
            complete: false,
            sizes: tally.met.clone(),
            first_pass: None,
            assumed: claim.assumed(scope.engine.unwrap_or_default()),
            tested: tally.tested,
            non_vacuous: tally.non_vacuous(),
            skipped: tally.skipped,
            end,
            scope,
            shard,
            statement: claim.statement().into(),
            standing: claim.standing(),
            histdet: env!("CARGO_PKG_VERSION").into(),
            counterexample,
        };
        report.concluded()
    }

    pub(super) fn concluded(mut self) -> Self {
        self.holds = self.conclusion();
        let has_gaps = self.scope.exhaustive && self.skipped > 0;
        self.complete = self.counterexample.is_some() || !(self.was_cut_short() || has_gaps);
        self
    }

    /// Whether it stopped before its last case. Where only time ends a search, that is its end.
    pub fn was_cut_short(&self) -> bool {
        let has_last_case = self.scope.exhaustive || self.scope.count.is_some();
        self.end == End::Interrupted || (self.end != End::Finished && has_last_case)
    }

    fn conclusion(&self) -> Option<bool> {
        match &self.counterexample {
            Some(found) => found.flaw.refutes().then_some(false),
            None => (self.non_vacuous > 0).then_some(true),
        }
    }

    /// Reads one line of a stored report.
    pub fn from_json(line: &str) -> Result<Self> {
        #[derive(Deserialize)]
        struct Versioned {
            version: u32,
        }
        let invalid = |error| Error::Invalid(format!("not a report of a campaign: {error}"));
        let Versioned { version } = serde_json::from_str(line).map_err(invalid)?;
        if version != Self::VERSION {
            let known = Self::VERSION;
            let message =
                format!("the report has version {version}, and this program reads {known}");
            return Err(Error::Invalid(message));
        }
        let report: Self = serde_json::from_str(line).map_err(invalid)?;
        if report.non_vacuous > report.tested || report.holds != report.conclusion() {
            return Err(Error::Invalid("the report contradicts itself".into()));
        }
        Ok(report.concluded())
    }
}
