//! Lets the methods take turns of growing length, so that the answer costs a constant times what
//! the best of them needs.

use super::antichain::Keep;
use super::kind::Kind;
use super::loops::Loops;
use super::meter::Meter;
use super::monitor::{Determinisation, Itself};
use super::pair::{Direction, Pair};
use super::product::Product;
use super::rival::{Question, Rival};
use super::simulation::{EDGE, Simulation};
use super::subsets::Subsets;
use super::{Comparison, Inclusion, Method};
use crate::{Automaton, Error, LimitError, Options, Resource, Result, Shortcut};

/// The steps of the first turn, for each edge that a game has at its first solve.
const FIRST_TURN: u64 = 16;
/// The part of the limit on size that a rival may keep while others have their turns.
const IDLE_SHARE: u64 = 8;

/// Whether inclusion holds in all the `directions`.
pub(super) fn run(
    automata: [&Automaton; 2],
    directions: &[Direction],
    forced: Option<Method>,
    options: &Options,
) -> Result<Comparison> {
    if automata[0].alphabet() != automata[1].alphabet() {
        return Err(Error::AlphabetMismatch);
    }
    let mut pair = Pair::new(automata);
    if options.forces(Shortcut::Quotient) {
        pair.reduce(0, options)?;
    }
    let race = |&direction: &Direction| Race::new(direction, &mut pair, forced, options);
    let mut races: Vec<_> = directions.iter().map(race).collect();
    // Antichains can work for ever in little memory, so the limit on size bounds work too.
    let last_turn = options.limits.game_size.saturating_mul(4 * EDGE);
    let mut work = FIRST_TURN * options.budgets.first_solve as u64;
    loop {
        let alone = races.iter().map(|race| race.entrants.len()).sum::<usize>() == 1;
        for race in races.iter_mut().filter(|race| race.result.is_none()) {
            race.round(pair.question(race.direction, options), work, alone)?;
            if let Some((Inclusion::Fails(word), method)) = &race.result {
                let [left, right] = race.direction.map(|side| automata[side]);
                let given = Question {
                    left,
                    right,
                    ..pair.question(race.direction, options)
                };
                let word = word.clone().shortened();
                if !given.is_refuted_by(&word)? {
                    return Err(Error::Internal("a counterexample to inclusion is none"));
                }
                return Ok(comparison(Inclusion::Fails(word), *method, None));
            }
        }
        let Some(open) = races.iter().find(|race| race.result.is_none()) else {
            return Ok(conclusion(
                races.into_iter().flat_map(|race| race.result).collect(),
            ));
        };
        if work >= last_turn {
            let limit = options.limits.game_size;
            let spent = LimitError::new(Resource::GameSize, limit.saturating_add(1), limit);
            return Err(open.limit.clone().unwrap_or(spent).into());
        }
        // A product costs no more than a reduction might, unless it has reached the limit.
        let mut undecided = races.iter().filter(|race| race.result.is_none());
        if !undecided.all(Race::is_product) && pair.reduce(work, options)? {
            for race in races.iter_mut().filter(|race| race.result.is_none()) {
                *race = Race::new(race.direction, &mut pair, forced, options);
            }
        }
        work = work.saturating_mul(2);
    }
}

fn comparison(answer: Inclusion, method: Method, converse_method: Option<Method>) -> Comparison {
    Comparison {
        answer,
        method,
        converse_method,
    }
}

/// What follows from the results in each direction, none of which is a word.
fn conclusion(results: Vec<(Inclusion, Method)>) -> Comparison {
    match results
        .iter()
        .find(|(answer, _)| *answer != Inclusion::Holds)
    {
        Some((answer, method)) => comparison(answer.clone(), *method, None),
        None => comparison(Inclusion::Holds, results[0].1, results.get(1).map(|r| r.1)),
    }
}

/// The rivals on one direction.
struct Race {
    direction: Direction,
    forced: bool,
    entrants: Vec<Entrant>,
    /// The first limit that put one of them out.
    limit: Option<LimitError>,
    result: Option<(Inclusion, Method)>,
}

struct Entrant {
    method: Method,
    /// Made at its first turn.
    rival: Option<Box<dyn Rival>>,
    meter: Meter,
}

impl Race {
    fn new(
        direction: Direction,
        pair: &mut Pair,
        forced: Option<Method>,
        options: &Options,
    ) -> Self {
        let product = forced.map_or(options.allows(Shortcut::Deterministic), |m| {
            m == Method::Product
        }) && pair.question(direction, options).right.is_deterministic();
        if !product {
            pair.classify(direction[1]);
        }
        let question = pair.question(direction, options);
        let (left, right) = (question.left.initial(), question.right.initial());
        let simulated = forced.is_none() && question.order.covers(&[right.0], left);
        let methods: &[Method] = match (&forced, question.kind) {
            _ if simulated => &[],
            (Some(method), _) => std::slice::from_ref(method),
            _ if product => &[Method::Product],
            (_, Kind::Safety) => &[Method::Subsets, Method::Simulation],
            (_, Kind::CoBuchi) => &[Method::Breakpoints, Method::Antichains, Method::Simulation],
            (_, Kind::Any) => &[Method::Safra, Method::Antichains, Method::Simulation],
        };

        Self {
            direction,
            forced: forced.is_some(),
            entrants: methods.iter().copied().map(Entrant::new).collect(),
            limit: None,
            result: simulated.then_some((Inclusion::Holds, Method::Simulation)),
        }
    }

    fn is_product(&self) -> bool {
        matches!(&self.entrants[..], [only] if only.method == Method::Product)
    }

    /// Lets each rival go on until it has done `work` steps in all.
    fn round(&mut self, question: Question, work: u64, alone: bool) -> Result<()> {
        let idle = question.options.limits.game_size / IDLE_SHARE;
        for mut entrant in std::mem::take(&mut self.entrants) {
            question.options.limits.check_time()?;
            match entrant.turn(question, work) {
                Ok(None) if alone || entrant.meter.held as u64 <= idle => {
                    self.entrants.push(entrant)
                }
                // Turns double, so starting afresh at most doubles its work.
                Ok(None) => self.entrants.push(Entrant::new(entrant.method)),
                Ok(Some(Inclusion::Undecided)) if !self.forced => {}
                Ok(Some(answer)) => {
                    self.result = Some((answer, entrant.method));
                    self.entrants.clear();
                    break;
                }
                Err(Error::Limit(limit)) if limit.resource != Resource::Time => {
                    self.limit.get_or_insert(limit);
                }
                Err(error) => return Err(error),
            }
        }
        Ok(())
    }
}

impl Entrant {
    fn new(method: Method) -> Self {
        Self {
            method,
            rival: None,
            meter: Meter::default(),
        }
    }

    fn turn(&mut self, question: Question, work: u64) -> Result<Option<Inclusion>> {
        let meter = &mut self.meter;
        meter.allowed = work;
        if self.rival.is_none() {
            self.rival = rival(self.method, question, meter)?;
        }
        match &mut self.rival {
            Some(rival) => rival.turn(question, meter),
            None => Ok(Some(Inclusion::Undecided)),
        }
    }
}

/// `method` at its start, if it applies.
fn rival(method: Method, question: Question, meter: &mut Meter) -> Result<Option<Box<dyn Rival>>> {
    Ok(Some(match method {
        Method::Product if !question.right.is_deterministic() => return Ok(None),
        Method::Product => Box::new(Product::new(question, Itself)),
        Method::Subsets => Box::new(Subsets::new(question, Keep::Least, true, meter)),
        Method::Breakpoints if question.kind == Kind::Any => return Ok(None),
        Method::Breakpoints => Box::new(Product::new(question, Determinisation::breakpoints())),
        Method::Safra => Box::new(Product::new(question, Determinisation::safra(question)?)),
        Method::Antichains => Box::new(Loops::new(question, meter)?),
        Method::Simulation => Box::new(Simulation::Playing),
    }))
}
