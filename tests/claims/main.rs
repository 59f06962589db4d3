//! Claims, campaigns and their reports, through the library.

mod campaigns;
mod definitions;
mod language;
mod universe;

use std::time::Duration;

use histdet::claims::Claim;
use histdet::claims::campaign::{self, Plan, Report};

/// A plan that shrinks a counterexample, and looks no further.
fn random(count: u64) -> Plan {
    let mut plan = Plan::default();
    (plan.count, plan.smallest) = (Some(count), Duration::ZERO);
    plan
}

fn exhaustive(states: usize, letters: usize) -> Plan {
    let mut plan = Plan::default();
    (plan.exhaustive, plan.states, plan.letters) = (true, Some(states), Some(letters));
    plan
}

fn test(claim: Claim, plan: &Plan) -> Report {
    campaign::run(&[claim], plan).unwrap().remove(0)
}

fn expression(text: &str) -> Claim {
    text.parse().unwrap()
}
