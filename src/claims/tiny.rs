//! Games on Büchi automata with at most three states, with all positions in one machine word.
//!
//! The reference is too slow for a hundred million automata. This evaluator follows the same
//! definitions, uses no theorem on history-determinism, and shares nothing with the solver.
//!
//! The rejecting sink is state 3, so a token's state is a digit in base 4, and three tokens make
//! a bit of a `u64`. In every game here a round has priority 2 if it is good for Eve, else 1 if it
//! is good for Adam, else 0. So she wins on `νZ. μY. νX. step(Z, Y, X)`, where `step` holds the
//! positions from which she can force a round of priority 2 into `Z`, 1 into `Y` or 0 into `X`.

use crate::Automaton;

pub(super) const MAX_STATES: usize = 3;
const MAX_LETTERS: usize = 4;
const SINK: usize = MAX_STATES;

/// A set of positions.
type Set = u64;

/// One digit of a position.
#[derive(Clone, Copy)]
struct Token {
    /// The distance in bits between neighbouring states.
    stride: usize,
    /// The positions with this token on state 0.
    on_zero: Set,
}

const EVE: Token = Token {
    stride: 16,
    on_zero: 0x0000_0000_0000_ffff,
};
const FIRST: Token = Token {
    stride: 4,
    on_zero: 0x000f_000f_000f_000f,
};
const SECOND: Token = Token {
    stride: 1,
    on_zero: 0x1111_1111_1111_1111,
};

impl Token {
    const fn on(self, state: usize) -> Set {
        self.on_zero << (state * self.stride)
    }

    /// The positions that are in `set` once this token is put on `state`.
    fn put(self, state: usize, set: Set) -> Set {
        let slice = (set >> (state * self.stride)) & self.on_zero;
        let doubled = slice | slice << self.stride;
        doubled | doubled << (2 * self.stride)
    }
}

/// For each target, the positions in which a token has a transition to it.
type Moves = [Set; 4];

/// One token's transitions on one letter.
#[derive(Clone, Copy, Debug, Default)]
struct Steps {
    accepting: Moves,
    rejecting: Moves,
}

impl Steps {
    /// Some transition takes `token` into `good` if it accepts, or into `bad` if not.
    fn some(&self, token: Token, good: Set, bad: Set) -> Set {
        (0..=SINK).fold(0, |set, to| {
            set | self.accepting[to] & token.put(to, good) | self.rejecting[to] & token.put(to, bad)
        })
    }

    /// Every transition does.
    fn every(&self, token: Token, good: Set, bad: Set) -> Set {
        !self.some(token, !good, !bad)
    }
}

/// Whether Eve wins from the position `start`.
fn wins(start: Set, step: impl Fn(Set, Set, Set) -> Set) -> bool {
    fn fixpoint(mut set: Set, next: impl Fn(Set) -> Set) -> Set {
        loop {
            let before = set;
            set = next(before);
            if set == before {
                return set;
            }
        }
    }
    fixpoint(!0, |z| fixpoint(0, |y| fixpoint(!0, |x| step(z, y, x)))) & start != 0
}

/// A Büchi automaton with at most three states and four letters.
#[derive(Debug)]
pub(super) struct Tiny {
    initial: usize,
    letters: usize,
    /// By letter, for the tokens [`EVE`], [`FIRST`] and [`SECOND`].
    steps: [[Steps; 3]; MAX_LETTERS],
}

impl Tiny {
    pub fn of(automaton: &Automaton) -> Option<Self> {
        let letters = automaton.alphabet().size();
        if automaton.state_count() > MAX_STATES || letters > MAX_LETTERS || !automaton.is_buchi() {
            return None;
        }
        let mut steps = [[Steps::default(); 3]; MAX_LETTERS];
        let mut add = |from, letter: usize, accepting, to: usize| {
            for (steps, token) in steps[letter].iter_mut().zip([EVE, FIRST, SECOND]) {
                let moves = if accepting {
                    &mut steps.accepting
                } else {
                    &mut steps.rejecting
                };
                moves[to] |= token.on(from);
            }
        };
        let mut stuck = [[true; SINK + 1]; MAX_LETTERS];
        for t in automaton.transitions() {
            add(
                t.from.index(),
                t.letter.index(),
                t.is_accepting(),
                t.to.index(),
            );
            stuck[t.letter.index()][t.from.index()] = false;
        }
        for (letter, stuck) in stuck[..letters].iter().enumerate() {
            (0..=SINK)
                .filter(|&from| stuck[from])
                .for_each(|from| add(from, letter, false, SINK));
        }
        let initial = automaton.initial().index();
        Some(Self {
            initial,
            letters,
            steps,
        })
    }

    fn start(&self) -> Set {
        EVE.on(self.initial) & FIRST.on(self.initial) & SECOND.on(self.initial)
    }

    fn on_every_letter(&self, round: impl Fn(usize, &[Steps; 3]) -> Set) -> Set {
        (0..self.letters).fold(!0, |set, letter| set & round(letter, &self.steps[letter]))
    }

    /// Adam moves in `other`, which has the same letters, and then Eve in this automaton.
    pub fn simulates(&self, other: &Self) -> bool {
        wins(EVE.on(self.initial) & FIRST.on(other.initial), |z, y, x| {
            self.on_every_letter(|letter, [eve, ..]| {
                let [_, adam, _] = &other.steps[letter];
                adam.every(FIRST, eve.some(EVE, z, y), eve.some(EVE, z, x))
            })
        })
    }

    /// The same with Eve first. Against itself, this is the 1-token game.
    pub fn step_ahead_simulates(&self, other: &Self) -> bool {
        wins(EVE.on(self.initial) & FIRST.on(other.initial), |z, y, x| {
            self.on_every_letter(|letter, [eve, ..]| {
                let [_, adam, _] = &other.steps[letter];
                eve.some(EVE, adam.every(FIRST, z, z), adam.every(FIRST, y, x))
            })
        })
    }

    pub fn wins_two_tokens(&self) -> bool {
        wins(self.start(), |z, y, x| {
            self.on_every_letter(|_, [eve, first, second]| {
                let adam = |good, bad| {
                    let once_good = second.every(SECOND, good, good);
                    first.every(FIRST, once_good, second.every(SECOND, good, bad))
                };
                eve.some(EVE, adam(z, z), adam(y, x))
            })
        })
    }

    /// Adam's token is the first. The second digit holds Eve's old state during a round, and does
    /// not matter between rounds.
    pub fn wins_joker(&self) -> bool {
        wins(self.start(), |z, y, x| {
            self.on_every_letter(|_, [eve, adam, old]| {
                // The second digit says which transitions he has, and the first is what they move.
                let joker = old.every(FIRST, z, z);
                let (good, bad) = (adam.every(FIRST, z, z), adam.every(FIRST, y, x));
                let round = eve.some(EVE, good & joker, bad & joker);
                (0..=SINK).fold(0, |set, state| {
                    set | EVE.on(state) & SECOND.put(state, round)
                })
            })
        })
    }

    /// Whether the deterministic automaton accepts every word that this one does.
    pub fn is_included_in(&self, judge: &Judge) -> bool {
        wins(judge.start(self.initial), |z, y, x| {
            self.on_every_letter(|letter, [.., adam]| {
                judge.step(letter, adam.every(SECOND, z, z), adam.every(SECOND, y, x))
            })
        })
    }

    /// Whether this automaton simulates the deterministic one, and so accepts all that it does.
    pub fn simulates_judge(&self, judge: &Judge) -> bool {
        wins(judge.start(self.initial), |z, y, x| {
            self.on_every_letter(|letter, [.., eve]| {
                judge.step(letter, eve.some(SECOND, z, y), eve.some(SECOND, z, x))
            })
        })
    }
}

/// A deterministic Büchi automaton with at most 15 states, whose state takes two digits.
pub(super) struct Judge {
    initial: usize,
    sink: usize,
    /// By letter and state: whether the transition accepts, and its target.
    next: [[(bool, u8); 16]; MAX_LETTERS],
}

impl Judge {
    pub fn of(automaton: &Automaton) -> Option<Self> {
        let sink = automaton.state_count();
        let fits = sink < 16 && automaton.alphabet().size() <= MAX_LETTERS;
        if !(fits && automaton.is_buchi() && automaton.is_deterministic()) {
            return None;
        }
        let mut next = [[(false, sink as u8); 16]; MAX_LETTERS];
        for t in automaton.transitions() {
            next[t.letter.index()][t.from.index()] = (t.is_accepting(), t.to.0 as u8);
        }
        let initial = automaton.initial().index();
        Some(Self {
            initial,
            sink,
            next,
        })
    }

    fn start(&self, other: usize) -> Set {
        1 << (4 * self.initial + other)
    }

    /// Its transition leads into `good` if it accepts, or into `bad` if not.
    fn step(&self, letter: usize, good: Set, bad: Set) -> Set {
        let states = self.next[letter][..=self.sink].iter().enumerate();
        states.fold(0, |set, (from, &(accepting, to))| {
            let target = if accepting { good } else { bad };
            set | (target >> (4 * to) & 0xf) << (4 * from)
        })
    }
}
