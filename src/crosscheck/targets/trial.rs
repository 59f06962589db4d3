//! One case on its way through the checks of a target.

use std::cell::RefCell;
use std::fmt::Display;
use std::panic::{AssertUnwindSafe, catch_unwind};

use itertools::Itertools;

use super::Tally;
use crate::crosscheck::bridge;
use crate::generate::{Choices, Seeded};
use crate::options::Budgets;
use crate::picture::Witness;
use crate::{Automaton, Error, Limits, Options, Shortcut, Switch};

/// Why a check did not pass.
pub(super) enum Stop {
    /// A limit, which skips the check; or any other error, which is a finding.
    Error(Error),
    Finding(Box<Witness>),
}

impl<E: Into<Error>> From<E> for Stop {
    fn from(error: E) -> Self {
        Self::Error(error.into())
    }
}

pub(super) type Checked<T = ()> = Result<T, Stop>;

/// Ends a check with `witness` as its finding.
pub(super) fn found<T>(witness: Witness) -> Checked<T> {
    Err(Stop::Finding(Box::new(witness)))
}

/// The solver's options, and their description for a witness.
pub(super) struct Setup {
    pub options: Options,
    /// The shortcuts that are on, while all others are off; `None` for the defaults.
    on: Option<Vec<Shortcut>>,
}

impl Setup {
    /// Forces `shortcut` on, unless these are the defaults.
    pub fn insist_on(&mut self, shortcut: Shortcut) {
        if let Some(on) = self.on.as_mut().filter(|on| !on.contains(&shortcut)) {
            on.push(shortcut);
            self.options = self.options.clone().with(shortcut, Switch::On);
        }
    }
}

impl Display for Setup {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.on.as_deref() {
            None => f.write_str("the defaults")?,
            Some([]) => f.write_str("all off")?,
            Some(on) => write!(f, "{} on, the others off", on.iter().format(", "))?,
        }
        if self.options.budgets != Budgets::default() {
            f.write_str(", with small budgets")?;
        }
        Ok(())
    }
}

/// Budgets under which engines hand over within a few edges, each at any point of its work.
fn small_budgets(choices: &mut dyn Choices) -> Budgets {
    Budgets {
        first_solve: 1 << choices.below(4),
        growth: 2 + choices.below(2),
        guess_price: choices.below(3),
        guess_floor: 0,
        words_per_edge: 4 << choices.below(10),
        least_rounds: 1,
        whole_passes: choices.below(3) as u64,
        layer_passes: [0, 1, 2, u64::MAX][choices.below(4)],
        rows_per_edge: 1 << (2 * choices.below(4)),
    }
}

pub(super) struct Trial<'a> {
    pub automata: &'a [Automaton],
    seed: u32,
    /// The reference's limits.
    pub limits: Limits,
    tally: RefCell<&'a mut Tally>,
    /// The first finding, and the name of its check.
    finding: RefCell<Option<(&'static str, Witness)>>,
}

impl<'a> Trial<'a> {
    /// A trial in which each step of the reference may build `edges` edges.
    pub fn new(automata: &'a [Automaton], seed: u32, edges: u64, tally: &'a mut Tally) -> Self {
        let mut limits = Limits::default();
        limits.game_size = edges * bridge::EDGE_WEIGHT;
        tally.inputs += 1;
        Self {
            automata,
            seed,
            limits,
            tally: RefCell::new(tally),
            finding: RefCell::new(None),
        }
    }

    pub fn finding(self) -> Option<(&'static str, Witness)> {
        self.finding.into_inner()
    }

    /// The case's own random choices.
    pub fn choices(&self) -> Seeded {
        Seeded::new(self.seed.into(), 0)
    }

    pub fn budget(&self) -> histdet_reference::Budget {
        bridge::budget(&self.limits)
    }

    /// The defaults, some shortcuts forced on and the others off, and the reverse: so each case
    /// meets each shortcut both ways. Seven cases in eight have small budgets.
    pub fn setups(&self) -> [Setup; 3] {
        self.setups_without(&[])
    }

    /// [`Self::setups`] in which the `banned` shortcuts are never forced on.
    pub fn setups_without(&self, banned: &[Shortcut]) -> [Setup; 3] {
        let mut choices = Seeded::new(self.seed.into(), 1);
        let allowed = Shortcut::ALL.iter().filter(|s| !banned.contains(s));
        let (some, others) = allowed.partition(|_| choices.below(2) == 0);
        let mut budgets = Budgets::default();
        if choices.below(8) > 0 {
            budgets = small_budgets(&mut choices);
        }
        if banned.contains(&Shortcut::Lifting) {
            budgets.layer_passes = u64::MAX;
        }
        [None, Some(some), Some(others)].map(|on: Option<Vec<Shortcut>>| {
            let mut options = Options::from(self.limits.clone());
            options.budgets = budgets;
            for &shortcut in Shortcut::ALL {
                let switch = match &on {
                    None => Switch::Auto,
                    Some(on) if on.contains(&shortcut) => Switch::On,
                    Some(_) => Switch::Off,
                };
                options = options.with(shortcut, switch);
            }
            Setup { options, on }
        })
    }

    /// Runs and counts one check, unless an earlier one has failed.
    pub fn check(&self, name: &'static str, check: impl FnOnce() -> Checked) {
        if self.finding.borrow().is_some() {
            return;
        }
        let outcome = catch_unwind(AssertUnwindSafe(check));
        let mut tally = self.tally.borrow_mut();
        let count = tally.checks.entry(name).or_default();
        let witness = match outcome {
            Ok(Ok(())) => return count.passed += 1,
            Ok(Err(Stop::Error(Error::Limit(_)))) => return count.skipped += 1,
            Ok(Err(Stop::Finding(witness))) => *witness,
            Ok(Err(Stop::Error(error))) => self.complaint(format!("An error in {name}"), error),
            Err(panic) => self.complaint(format!("A panic in {name}"), message(&*panic)),
        };
        self.finding.replace(Some((name, witness)));
    }

    /// A witness that shows the case's automata.
    pub fn witness(&self, title: impl Into<String>) -> Witness {
        Witness::new(title, self.automata.to_vec())
    }

    /// A witness that also says what is wrong.
    pub fn complaint(&self, title: impl Into<String>, what: impl Display) -> Witness {
        let mut witness = self.witness(title);
        witness.picture.fact("what is wrong", what);
        witness
    }

    /// Runs a check that returns what is wrong, if anything is.
    pub fn check_by(
        &self,
        name: &'static str,
        check: impl FnOnce() -> crate::Result<Option<String>>,
    ) {
        self.check(name, || match check()? {
            Some(what) => found(self.complaint(format!("A fault in {name}"), what)),
            None => Ok(()),
        });
    }
}

fn message(panic: &(dyn std::any::Any + Send)) -> &str {
    let formatted = panic.downcast_ref::<String>().map(String::as_str);
    let literal = panic.downcast_ref::<&str>().copied();
    formatted.or(literal).unwrap_or("no message")
}
