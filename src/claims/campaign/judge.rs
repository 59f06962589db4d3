//! What every part of a campaign shares: the plan, and the reasons to stop.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use super::Plan;
use crate::claims::{Claim, Fault, Flaw, Outcome, Subject};
use crate::{Automaton, Error, Options, Result};

pub(super) struct Judge<'a> {
    pub plan: &'a Plan,
    stop: &'a AtomicBool,
    aborted: OnceLock<String>,
}

/// A time by which to be done, if there is one.
#[derive(Clone, Copy)]
pub(super) struct Deadline(Option<Instant>);

impl Deadline {
    pub fn after(duration: Option<Duration>) -> Self {
        Self(duration.and_then(|duration| Instant::now().checked_add(duration)))
    }

    pub fn has_passed(self) -> bool {
        self.0.is_some_and(|end| Instant::now() >= end)
    }
}

impl<'a> Judge<'a> {
    pub fn new(plan: &'a Plan, stop: &'a AtomicBool) -> Self {
        let aborted = OnceLock::new();
        Self {
            plan,
            stop,
            aborted,
        }
    }

    pub fn is_aborted(&self) -> bool {
        self.aborted.get().is_some()
    }

    pub fn is_stopped(&self) -> bool {
        self.stop.load(Ordering::Relaxed) || self.is_aborted()
    }

    /// Fails if a claim has ended the campaign.
    pub fn check(&self) -> Result<()> {
        (self.aborted.get()).map_or(Ok(()), |message| Err(Error::Invalid(message.clone())))
    }

    pub fn judge(&self, claim: &Claim, subject: &Subject<'_>) -> Result<Outcome, Fault> {
        let judged = claim.judge(subject);
        if let Err(Fault::Abort(message)) = &judged {
            self.aborted.get_or_init(|| message.clone());
        }
        judged
    }

    /// What is wrong with `claim` on `automata`, if anything is found within `options`.
    pub fn flaw(&self, claim: &Claim, automata: &[Automaton], options: &Options) -> Option<Flaw> {
        if self.is_aborted() {
            return None;
        }
        let subject = Subject::of(automata, self.plan.engine, options);
        Flaw::of(self.judge(claim, &subject)).map(|found| found.0)
    }
}
