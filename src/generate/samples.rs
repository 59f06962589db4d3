//! The generators as `arbitrary` and `quickcheck` see them.

use arbitrary::Unstructured;
use quickcheck::Gen;

use super::{Choices, Class, Settings};
use crate::Automaton;

/// A Büchi automaton from the default [`Settings`], for `arbitrary` and `quickcheck`.
///
/// A bare [`Automaton`] is arbitrary too, and may be of another class.
#[derive(Clone, Debug)]
pub struct Buchi(pub Automaton);

fn of_any_class(choices: &mut dyn Choices) -> Automaton {
    Settings::new(Class::COMMON[choices.weighted(&[4, 2, 1, 1])]).automaton(choices)
}

impl arbitrary::Arbitrary<'_> for Automaton {
    fn arbitrary(bytes: &mut Unstructured<'_>) -> arbitrary::Result<Self> {
        Ok(of_any_class(bytes))
    }
}

impl arbitrary::Arbitrary<'_> for Buchi {
    fn arbitrary(bytes: &mut Unstructured<'_>) -> arbitrary::Result<Self> {
        Ok(Self(Settings::default().automaton(bytes)))
    }
}

impl quickcheck::Arbitrary for Automaton {
    fn arbitrary(generator: &mut Gen) -> Self {
        of_any_class(generator)
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        let automaton = self.clone();
        Box::new((0..self.transitions().len()).map(move |place| {
            let mut transitions = automaton.transitions().to_vec();
            transitions.remove(place);
            automaton.with_transitions(transitions)
        }))
    }
}

impl quickcheck::Arbitrary for Buchi {
    fn arbitrary(generator: &mut Gen) -> Self {
        Self(Settings::default().automaton(generator))
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        Box::new(self.0.shrink().map(Self))
    }
}
