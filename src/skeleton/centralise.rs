//! Keeps the safe components that no other one can stand in for.
//!
//! Write `q ≤ s` if the two are of one class and `s` reads safely every word that `q` does. If one
//! state of a component is `≤` a state of another, so are all, and the first can go.

use itertools::Itertools;

use super::{Skeleton, reads_all};
use crate::automaton::{Cycles, Partition};
use crate::numbering::Numbering;
use crate::{Limits, Result, State};

impl Skeleton {
    /// The least skeleton with the same language, once `merged` classes are made one.
    pub(super) fn centralised(&self, merged: &Partition, limits: &Limits) -> Result<Self> {
        let class = |q: State| State(merged.of[self.class(q).index()]);
        let languages = self.safe.bisimulation(|_| 0, limits)?;
        let mut kinds = Numbering::default();
        let kind = |q: State| kinds.number((class(q), languages.of[q.index()]));
        let twins = Partition::by(self.safe.states().map(kind).collect());
        let skeleton = Self {
            classes: self.classes.quotient(merged),
            safe: self.safe.quotient(&twins),
            class_of: kinds.keys().iter().map(|&(class, _)| class).collect(),
        };
        let kept = skeleton.in_maximal_components(limits)?;
        Ok(skeleton.restricted(|q| kept[q.index()]))
    }

    /// With twins merged, `≤` orders the components strictly. Each is compared only with those
    /// that are maximal so far, the small ones first, which holds few pairs at a time.
    fn in_maximal_components(&self, limits: &Limits) -> Result<Vec<bool>> {
        let components = self.safe.components(|_| true);
        let states = |component: u32| components.members.of(component).iter().map(|&q| State(q));
        let mut kept = vec![false; self.state_count()];
        // The kept states of each class.
        let mut rivals = vec![Vec::<State>::new(); self.classes.state_count()];
        let by_size = (0..components.members.len() as u32).sorted_by_key(|&c| states(c).len());
        for component in by_size {
            limits.check_time()?;
            let is_first = |q: State| components.members.of(components.of[q.index()])[0] == q.0;
            let against = |own: State| {
                let rivals = &rivals[self.class(own).index()];
                rivals.iter().map(move |&rival| (own, rival))
            };
            let upwards = states(component).take(1).flat_map(against).collect_vec();
            if reads_all(&self.safe, &self.safe, &upwards, limits)?.contains(&true) {
                continue;
            }
            let mut downwards = Vec::new();
            for own in states(component) {
                let firsts = against(own).filter(|&(_, rival)| is_first(rival));
                downwards.extend(firsts.map(|(own, rival)| (rival, own)));
                limits.check_game(own.index(), downwards.len())?;
            }
            let below = reads_all(&self.safe, &self.safe, &downwards, limits)?;
            for (&(rival, _), below) in downwards.iter().zip(below) {
                if below && kept[rival.index()] {
                    for q in states(components.of[rival.index()]) {
                        kept[q.index()] = false;
                        rivals[self.class(q).index()].retain(|&other| other != q);
                    }
                }
            }
            for q in states(component) {
                kept[q.index()] = true;
                rivals[self.class(q).index()].push(q);
            }
        }
        Ok(kept)
    }
}
