//! What a campaign found out about one claim, and its stored form.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::Shard;
use super::search::Tally;
use crate::claims::{Claim, Explanation, Standing};
use crate::picture::Witness;
use crate::{Error, Result};

/// The result for one claim. Its stored form is one line of JSON, through `serde`.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Report {
    /// The version of the stored form.
    pub version: u32,
    /// The claim's name.
    pub claim: String,
    /// False if it was refuted, and `None` if it is untested: no automaton met its hypothesis.
    pub holds: Option<bool>,
    /// The automata on which it was evaluated, up to and including a counterexample.
    pub tested: u64,
    /// Those of them that met its hypothesis.
    pub non_vacuous: u64,
    /// Further automata, on which a limit was reached first.
    pub skipped: u64,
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

/// An automaton that refutes a claim, and from which no state, letter or transition can go.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Counterexample {
    /// The number of the case that it came from.
    pub case: u64,
    /// How many states it has.
    pub states: usize,
    /// How many letters it has.
    pub letters: usize,
    /// How many transitions it has.
    pub transitions: usize,
    /// How the claim fails on it.
    pub reason: String,
    /// The value of each atom on it; `None` where a limit was reached.
    pub atoms: BTreeMap<String, Option<bool>>,
    /// The automaton in HOA.
    pub hoa: String,
    /// The automaton and its picture. They are not stored, so a report that was read has none.
    #[serde(skip)]
    pub witness: Option<Witness>,
}

impl Counterexample {
    pub(super) fn new(case: u64, explanation: Explanation) -> Self {
        let Explanation {
            reason,
            atoms,
            witness,
        } = explanation;
        let automaton = &witness.automata()[0];
        Self {
            case,
            states: automaton.state_count(),
            letters: automaton.alphabet().size(),
            transitions: automaton.transitions().len(),
            reason,
            atoms: atoms
                .iter()
                .map(|(atom, value)| (atom.to_string(), *value))
                .collect(),
            hoa: witness.to_hoa(),
            witness: Some(witness),
        }
    }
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
            tested: tally.tested,
            non_vacuous: tally.non_vacuous,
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
        self
    }

    fn conclusion(&self) -> Option<bool> {
        let refuted = self.counterexample.is_some();
        (refuted || self.non_vacuous > 0).then_some(!refuted)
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
        Ok(report)
    }
}
