//! The numbered cases that a claim is tested on.

use itertools::Itertools;

use super::{Plan, Scope};
use crate::claims::{Claim, Diet, Standing};
use crate::generate::enumeration::Enumeration;
use crate::generate::{Class, Seeded, Settings};
use crate::{Automaton, Error, Result};

/// Claims with equal sources share each automaton, and what is computed about it.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Source {
    Random {
        /// One for each class, taken in turn.
        settings: Vec<Settings>,
        related: bool,
        seed: u64,
        count: Option<u64>,
    },
    Exhaustive(Enumeration),
}

impl Source {
    pub fn of(claim: &Claim, plan: &Plan) -> Result<Self> {
        let classes = match plan.class.or(claim.class()) {
            Some(class) => vec![class],
            None if claim.standing() == Standing::Theorem => Class::COMMON.to_vec(),
            None => vec![Class::BUCHI],
        };
        if plan.exhaustive {
            let (states, letters) = plan.states.zip(plan.letters).ok_or_else(|| {
                Error::Invalid(
                    "an exhaustive search needs a number of states and of letters".into(),
                )
            })?;
            return Enumeration::new(classes[0], states, letters).map(Self::Exhaustive);
        }
        let settings = classes.into_iter().map(|class| {
            let mut settings = Settings::new(class).capped(claim.diet.states());
            if let Some(states) = plan.states {
                settings = settings.with_states(1..=states)?;
            }
            if let Some(letters) = plan.letters {
                settings = settings.with_letters(1..=letters)?;
            }
            Ok(plan.kind.into_iter().fold(settings, Settings::only))
        });
        Ok(Self::Random {
            settings: settings.collect::<Result<_>>()?,
            related: claim.diet == Diet::Related,
            seed: plan.seed,
            count: plan.count,
        })
    }

    /// How many cases there are, if they end.
    pub fn cases(&self) -> Option<u64> {
        match self {
            Self::Random { count, .. } => *count,
            Self::Exhaustive(enumeration) => Some(enumeration.cases),
        }
    }

    /// The settings behind a random `case`.
    pub fn settings(&self, case: u64) -> Option<&Settings> {
        match self {
            Self::Random { settings, .. } => settings.get((case % settings.len() as u64) as usize),
            Self::Exhaustive(_) => None,
        }
    }

    /// The automaton numbered `case`, if that number has one.
    pub fn automaton(&self, case: u64) -> Option<Automaton> {
        match self {
            Self::Exhaustive(enumeration) => enumeration.automaton(case),
            &Self::Random {
                related,
                seed,
                count,
                ..
            } => {
                let settings = self
                    .settings(case)
                    .filter(|_| count.is_none_or(|count| case < count))?;
                let settings = settings.capped(most_states(case));
                let choices = &mut Seeded::new(seed, case);
                Some(match related {
                    true => settings.union(choices),
                    false => settings.automaton(choices),
                })
            }
        }
    }

    pub fn scope(&self, plan: &Plan) -> Scope {
        let (class, seed, count, kind) = match self {
            Self::Exhaustive(enumeration) => (enumeration.class.to_string(), None, None, None),
            Self::Random { settings, .. } => {
                let classes = settings.iter().map(Settings::class).join(",");
                (classes, Some(plan.seed), plan.count, plan.kind)
            }
        };
        Scope {
            class,
            exhaustive: plan.exhaustive,
            states: plan.states,
            letters: plan.letters,
            kind: kind.map(|kind| kind.to_string()),
            seed,
            count,
        }
    }
}

/// Small automata come first, and stay a fifth of the rest: they are cheap, and easy to read.
fn most_states(case: u64) -> usize {
    match case {
        ..64 => 2 + case as usize / 16,
        _ if case.is_multiple_of(5) => 3,
        _ => usize::MAX,
    }
}
