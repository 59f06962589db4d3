//! The numbered cases that a claim is tested on.

use itertools::{Itertools, iproduct};

use super::Plan;
use super::steering::Steering;
use super::tally::Case;
use crate::claims::diet::Diet;
use crate::claims::{Claim, Engine, Standing};
use crate::generate::enumeration::Enumeration;
use crate::generate::universe::Universe;
use crate::generate::{Class, Seeded, Settings};
use crate::{Error, Result};

/// Numbers of states and of letters.
pub(super) type Cell = (usize, usize);

/// Up to renaming, only automata this small keep the numbers of their states.
const RIGID_STATES: usize = 2;

/// Claims with equal sources share each automaton, and what is computed about it.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Source {
    /// One for each class, taken in turn.
    pub universes: Vec<Universe>,
    order: Order,
}

#[derive(Clone, Debug, PartialEq)]
enum Order {
    Random {
        related: bool,
        steered: bool,
        seed: u64,
        count: Option<u64>,
    },
    Exhaustive(Enumeration),
}

fn refuse<T>(message: impl Into<String>) -> Result<T> {
    Err(Error::Invalid(message.into()))
}

impl Source {
    pub fn of(claim: &Claim, plan: &Plan) -> Result<Self> {
        let classes = match (plan.class, claim.class()) {
            (Some(asked), Some(own)) if !asked.is_within(own) => {
                return refuse(format!(
                    "{} is a claim about {own}, not {asked}",
                    claim.name()
                ));
            }
            (Some(class), _) | (_, Some(class)) => vec![class],
            _ if claim.standing() == Standing::Theorem && !plan.exhaustive => {
                Class::COMMON.to_vec()
            }
            _ => vec![Class::BUCHI],
        };
        let sizes = plan.states.zip(plan.letters).filter(|_| plan.exhaustive);
        let enumeration = sizes.map(|sizes| enumerate(claim, plan, classes[0], sizes));
        let order = match enumeration.transpose()? {
            Some(enumeration) => Order::Exhaustive(enumeration),
            None if plan.exhaustive => {
                return refuse("an exhaustive search needs a number of states and of letters");
            }
            None => Order::Random {
                related: claim.diet == Diet::Related,
                // An edit need not be of the kind that was asked for.
                steered: plan.kind.is_none(),
                seed: plan.seed,
                count: plan.count,
            },
        };
        let universes = classes
            .into_iter()
            .map(|class| universe(claim, plan, class));
        let universes = universes.collect::<Result<_>>()?;
        Ok(Self { universes, order })
    }

    /// Every member of `universe` whose size is among `cells`.
    pub fn all(universe: &Universe, cells: &[Cell]) -> Option<Self> {
        Some(Self {
            order: Order::Exhaustive(universe.enumeration(cells)?),
            universes: vec![universe.clone()],
        })
    }

    /// How many cases there are, if they end.
    pub fn cases(&self) -> Option<u64> {
        match &self.order {
            Order::Random { count, .. } => *count,
            Order::Exhaustive(enumeration) => Some(enumeration.cases),
        }
    }

    pub fn is_steered(&self) -> bool {
        matches!(self.order, Order::Random { steered: true, .. })
    }

    /// The case with this `number`, if it has one, as it is without steering.
    pub fn case(&self, number: u64) -> Option<Case> {
        let universe = (number % self.universes.len() as u64) as usize;
        let automata = match self.order {
            Order::Exhaustive(ref enumeration) => enumeration.automata(number)?,
            Order::Random { related, seed, .. } => {
                let universe = self.universes[universe].capped(most_states(number));
                let choices = &mut Seeded::new(seed, number);
                match related {
                    true => universe.draw_union(choices),
                    false => universe.draw(choices),
                }
            }
        };
        Some(Case {
            number,
            universe,
            automata,
        })
    }

    /// The case that takes its place for a claim with this `steering`, if one does.
    pub fn steered(&self, number: u64, steering: &Steering) -> Option<Case> {
        let (&Order::Random { seed, .. }, true) = (&self.order, steering.is_needed()) else {
            return None;
        };
        let choices = &mut Seeded::new(!seed, number);
        let parent = steering.parent(choices)?;
        Some(Case {
            number,
            universe: parent.universe,
            automata: self.universes[parent.universe].edit(&parent.automata, choices),
        })
    }
}

/// The automata that `plan` gives `claim` on `class`.
pub(crate) fn universe(claim: &Claim, plan: &Plan, class: Class) -> Result<Universe> {
    let [class, second] = classes(plan, class);
    let mut settings = Settings::new(class);
    if claim.arity() == 2 {
        settings = settings.capped(*Settings::new(second).states().end());
    }
    if plan.engine == Engine::Reference || claim.diet == Diet::Related {
        settings = settings.capped(claim.diet.states());
    }
    if plan.states.is_some() || plan.min_states.is_some() {
        let least = plan.min_states.unwrap_or(1);
        let most = plan.states.unwrap_or(least.max(*settings.states().end()));
        settings = settings.with_states(least..=most)?;
    }
    if let Some(letters) = plan.letters {
        settings = settings.with_letters(1..=letters)?;
    }
    Ok(Universe {
        settings: plan.kind.into_iter().fold(settings, Settings::only),
        second: (claim.arity() == 2).then_some(second),
    })
}

/// The classes of `A` and `B`.
fn classes(plan: &Plan, class: Class) -> [Class; 2] {
    [class, plan.class_b.unwrap_or(class)].map(|class| match plan.state_based {
        true => class.state_based(),
        false => class,
    })
}

fn enumerate(claim: &Claim, plan: &Plan, class: Class, sizes: Cell) -> Result<Enumeration> {
    let (states, letters) = sizes;
    if states == 0 || letters == 0 {
        return refuse("an automaton has at least one state and one letter");
    }
    if plan.min_states.is_some() {
        return refuse("an exhaustive search starts at one state");
    }
    if states > most_enumerable(claim) {
        return refuse(
            "an exhaustive search renames states, so a claim cannot give them by number",
        );
    }
    let all = Enumeration::up_to(&classes(plan, class)[..claim.arity()], states, letters);
    all.ok_or_else(|| {
        Error::Invalid(format!(
            "{states} states and {letters} letters give more than 2^64 automata to go through"
        ))
    })
}

fn most_enumerable(claim: &Claim) -> usize {
    match claim.uses().is_some_and(|uses| uses.state_numbers) {
        true => RIGID_STATES,
        false => usize::MAX,
    }
}

/// The sizes in `universe` that are `wanted` and have about `budget` members in all, each with its
/// share, the cheapest first.
pub(super) fn affordable(
    claim: &Claim,
    universe: &Universe,
    wanted: impl Fn(Cell) -> bool,
    mut budget: u64,
) -> Vec<(Cell, u64)> {
    // No budget reaches further.
    const LARGEST: Cell = (5, 8);
    let states = (*universe.settings.states().end()).min(most_enumerable(claim));
    let letters = *universe.settings.letters().end();
    let cells = iproduct!(1..=states.min(LARGEST.0), 1..=letters.min(LARGEST.1));
    let priced = (cells.filter(|&cell| wanted(cell)))
        .filter_map(|cell| Some((cell, universe.enumeration(&[cell])?.estimate())));
    let pays = |&(_, price): &(Cell, u64)| {
        budget
            .checked_sub(price)
            .map(|rest| budget = rest)
            .is_some()
    };
    (priced
        .sorted_by_key(|&(cell, price)| (price, cell))
        .take_while(pays))
    .collect()
}

/// Small automata come first, and stay a fifth of the rest: they are cheap, and easy to read.
fn most_states(case: u64) -> usize {
    match case {
        ..64 => 2 + case as usize / 16,
        _ if case.is_multiple_of(5) => 3,
        _ => usize::MAX,
    }
}
