//! An incremental SAT solver that works in slices, and within the limits.

use batsat::{Callbacks, ClauseKind, Solver, SolverInterface, SolverOpts, lbool};

pub(super) use batsat::Lit;

use crate::{Limits, Resource, Result};

/// What a variable counts towards the limit on size, and a clause beside its literals.
const VARIABLE_SIZE: u64 = 8;
const CLAUSE_SIZE: u64 = 3;

pub(super) struct Sat {
    solver: Solver<Meter>,
    truth: Lit,
    clause: Vec<Lit>,
    /// Variables, clauses and conflicts so far, against [`Limits::game_size`].
    size: u64,
}

/// Stops the solver when its slice or the time is used up.
struct Meter {
    conflicts_left: u64,
    limits: Limits,
}

impl Callbacks for Meter {
    fn on_new_clause(&mut self, _: &[Lit], kind: ClauseKind) {
        if matches!(kind, ClauseKind::Learnt) {
            self.conflicts_left = self.conflicts_left.saturating_sub(1);
        }
    }

    fn stop(&self) -> bool {
        self.conflicts_left == 0 || self.limits.check_time().is_err()
    }
}

impl Sat {
    pub fn new(limits: &Limits) -> Self {
        let meter = Meter {
            conflicts_left: 0,
            limits: limits.clone(),
        };
        let mut solver = Solver::new(SolverOpts::default(), meter);
        let truth = Lit::new(solver.new_var_default(), true);
        solver.add_clause_reuse(&mut vec![truth]);
        Self {
            solver,
            truth,
            clause: Vec::new(),
            size: 0,
        }
    }

    pub fn constant(&self, value: bool) -> Lit {
        if value { self.truth } else { !self.truth }
    }

    pub fn variable(&mut self) -> Result<Lit> {
        self.grow(VARIABLE_SIZE)?;
        Ok(Lit::new(self.solver.new_var_default(), true))
    }

    pub fn variables(&mut self, count: usize) -> Result<Vec<Lit>> {
        (0..count).map(|_| self.variable()).collect()
    }

    /// Requires one of `then`, if all of `given` hold.
    pub fn imply(&mut self, given: &[Lit], then: impl IntoIterator<Item = Lit>) -> Result<()> {
        self.clause.clear();
        (self.clause).extend(given.iter().map(|&literal| !literal).chain(then));
        if self.clause.contains(&self.truth) {
            return Ok(());
        }
        self.grow(CLAUSE_SIZE + self.clause.len() as u64)?;
        self.solver.add_clause_reuse(&mut self.clause);
        Ok(())
    }

    pub fn at_most_one(&mut self, literals: impl IntoIterator<Item = Lit>) -> Result<()> {
        let mut earlier = self.constant(false);
        for literal in literals {
            let so_far = self.variable()?;
            self.imply(&[earlier, literal], [])?;
            self.imply(&[earlier], [so_far])?;
            self.imply(&[literal], [so_far])?;
            earlier = so_far;
        }
        Ok(())
    }

    /// Whether the clauses have a model; `None` if `conflicts`, which it counts down, run out.
    pub fn solve(&mut self, conflicts: &mut u64) -> Result<Option<bool>> {
        self.solver.cb_mut().conflicts_left = *conflicts;
        let answer = self.solver.solve_limited(&[]);
        let left = self.solver.cb().conflicts_left;
        let used = std::mem::replace(conflicts, left) - left;
        if answer == lbool::FALSE {
            return Ok(Some(false));
        }
        self.solver.cb().limits.check_time()?;
        self.grow(used)?;
        Ok((answer == lbool::TRUE).then_some(true))
    }

    /// The value in the model that was just found.
    pub fn holds(&self, literal: Lit) -> bool {
        self.solver.value_lit(literal) == lbool::TRUE
    }

    fn grow(&mut self, size: u64) -> Result<()> {
        let limits = &self.solver.cb().limits;
        if (self.size + size) >> 16 != self.size >> 16 {
            limits.check_time()?;
        }
        self.size += size;
        Ok(limits.check(Resource::GameSize, self.size)?)
    }
}
