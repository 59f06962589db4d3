//! How the solver works: its limits, and which engines and shortcuts it may use.

use std::fmt;
use std::str::FromStr;

use crate::{Error, Limits, Resource, Result};

macro_rules! shortcuts {
    ($($(#[$doc:meta])* $variant:ident = $name:literal,)*) => {
        /// An engine or a shortcut of the solver. None changes a verdict or a language, and the
        /// fuzzer checks that by forcing each on and off.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Shortcut {
            $($(#[$doc])* $variant,)*
        }

        impl Shortcut {
            /// Every shortcut.
            pub const ALL: &'static [Self] = &[$(Self::$variant,)*];

            /// The name that [`FromStr`] reads.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }
        }
    };
}

shortcuts! {
    /// Play the Joker and 1-token games of a Büchi or co-Büchi automaton on pairs of states, not
    /// on the arena that serves all games.
    Pairs = "pairs",
    /// Solve games on pairs with bit matrices.
    Dense = "dense",
    /// Solve the part of an arena around its initial position before exploring the rest.
    Outward = "outward",
    /// Compute ranks by lifting one vertex at a time, not layer by layer.
    Lifting = "lifting",
    /// Do not play where no choice is left.
    Deterministic = "deterministic",
    /// Settle the states from which Eve can force an accepting run on every word.
    Universal = "universal",
    /// Raise each priority as far as leaves the same runs accepting.
    Promote = "promote",
    /// Merge bisimilar states first.
    Quotient = "quotient",
    /// Beside the Joker game, check a guessed deterministic pruning.
    Guess = "guess",
    /// Share the rest of a round between letters that the tokens' states do not tell apart.
    Letters = "letters",
    /// Beyond two priorities, let the Joker game refute or prune before the 2-token game.
    JokerFirst = "joker-first",
    /// Merge states of a determinised automaton while its language stays the same.
    Shrink = "shrink",
    /// On pairs, end a play as soon as Adam can move to a letter that Eve's state lacks.
    NextLetter = "next-letter",
    /// On pairs, end a play where Eve's state rejects one chosen word that Adam's accepts.
    Words = "words",
    /// Play the Joker, 1-token and 2-token games of any parity automaton on related states only,
    /// with Adam's last token in rows of bits.
    Rows = "rows",
    /// After the Joker game, play the 2-token game component by component, and only where needed.
    Components = "components",
}

impl fmt::Display for Shortcut {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl FromStr for Shortcut {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let mut all = Self::ALL.iter().copied();
        all.find(|shortcut| shortcut.name() == name).ok_or_else(|| {
            let names = itertools::join(Self::ALL, ", ");
            Error::Invalid(format!("no shortcut is called {name:?}; there are {names}"))
        })
    }
}

/// Whether a [`Shortcut`] is used.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Switch {
    /// Where the solver expects it to pay.
    #[default]
    Auto,
    /// Wherever it applies, however small the input.
    On,
    /// Never.
    Off,
}

/// When the engines that are left to themselves take their turns, and how long those last. The
/// fuzz targets make these small, so that small automata take the paths on which engines hand over.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Budgets {
    /// Edges of an arena at its first partial solve.
    pub first_solve: usize,
    /// The factor, at least 2, by which it grows from one to the next.
    pub growth: usize,
    /// Edges of a game that take as long as guessing a pruning does for each transition.
    pub guess_price: usize,
    /// However few transitions there are, a guess costs as much as for this many.
    pub guess_floor: usize,
    /// Word operations on bit matrices that take as long as one edge of the sparse engine.
    pub words_per_edge: u64,
    /// Fewer rounds on bit matrices than this rarely reach a fixpoint.
    pub least_rounds: u64,
    /// Passes over a whole game on pairs, before it is split into components.
    pub whole_passes: u64,
    /// The most passes that layers get before lifting takes over, whatever the ranks can be.
    pub layer_passes: u64,
    /// How many times smaller than a game on rows the general arena stays when it tries first.
    pub rows_per_edge: u64,
}

impl Default for Budgets {
    fn default() -> Self {
        Self {
            first_solve: 1 << 10,
            growth: 3,
            guess_price: 6,
            guess_floor: 1 << 10,
            words_per_edge: 240,
            least_rounds: 48,
            whole_passes: 6,
            layer_passes: u64::MAX,
            rows_per_edge: 4,
        }
    }
}

/// The solver's settings. The default suits all but tests of the solver itself.
///
/// ```
/// use histdet::{Options, Shortcut, Switch};
///
/// let mut options = Options::default().with(Shortcut::Dense, Switch::Off);
/// options.limits.game_size = 1_000_000;
/// ```
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// Bounds on size and time.
    pub limits: Limits,
    pub(crate) budgets: Budgets,
    switches: [Switch; Shortcut::ALL.len()],
}

impl Options {
    /// These options, with `shortcut` set to `switch`.
    #[must_use]
    pub fn with(mut self, shortcut: Shortcut, switch: Switch) -> Self {
        self.switches[shortcut as usize] = switch;
        self
    }

    /// Whether to use `shortcut`, given whether it is expected to pay.
    pub(crate) fn uses(&self, shortcut: Shortcut, pays: bool) -> bool {
        match self.switches[shortcut as usize] {
            Switch::Auto => pays,
            Switch::On => true,
            Switch::Off => false,
        }
    }

    /// What `attempt` gives with games of at most `size` edges, if those are enough.
    pub(crate) fn within<T>(
        &self,
        size: u64,
        attempt: impl FnOnce(&Self) -> Result<T>,
    ) -> Result<Option<T>> {
        let mut options = self.clone();
        options.limits.game_size = size.min(self.limits.game_size);
        match attempt(&options) {
            Err(Error::Limit(limit)) if limit.resource == Resource::GameSize => Ok(None),
            outcome => outcome.map(Some),
        }
    }

    pub(crate) fn allows(&self, shortcut: Shortcut) -> bool {
        self.uses(shortcut, true)
    }

    pub(crate) fn forces(&self, shortcut: Shortcut) -> bool {
        self.uses(shortcut, false)
    }
}

impl From<Limits> for Options {
    fn from(limits: Limits) -> Self {
        Self {
            limits,
            ..Self::default()
        }
    }
}
