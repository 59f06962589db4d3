//! The minimal automaton of a weak language (Löding, IPL 79(3), 2001).

use crate::automaton::Cycles;
use crate::{Automaton, Limits, Result, State};

/// The minimal equivalent of a trim, [promoted](Automaton::promoted) deterministic automaton, if
/// its language is weak: that is, if no component has both an accepting and a rejecting cycle.
pub(super) fn minimal(automaton: &Automaton, limits: &Limits) -> Result<Option<Automaton>> {
    let components = automaton.components(|_| true);
    // How often a run from the component can change between accepting and rejecting components,
    // counted so that odd means rejecting. Equivalent states have equal depths.
    let mut depths: Vec<u32> = Vec::with_capacity(components.members.len());
    for component in 0..components.members.len() as u32 {
        let (mut depth, mut accepting) = (0, None);
        for &q in components.members.of(component) {
            let outgoing = automaton.outgoing(State(q));
            if outgoing.len() < automaton.alphabet().size() {
                depth = depth.max(1);
            }
            for t in outgoing {
                let target = components.of[t.to.index()];
                if target != component {
                    depth = depth.max(depths[target as usize]);
                } else if *accepting.get_or_insert(t.is_accepting()) != t.is_accepting() {
                    return Ok(None);
                }
            }
        }
        depths.push(depth + u32::from(accepting == Some(depth % 2 == 1)));
    }
    let accepts = |q: State| depths[components.of[q.index()] as usize].is_multiple_of(2);
    let coloured = automaton.clone().with_marks(|_, t| accepts(t.from));
    Ok(Some(
        coloured.quotient(&coloured.bisimulation(|t| t.priority, limits)?),
    ))
}
