//! Binary decision diagrams in one shared table, without recursion and within a budget.
//!
//! High propositions are tested first, so a conjunction written in ascending order grows by one
//! node a literal.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use crate::LimitError;
use crate::automaton::alphabet::Literal;
use crate::convert::budget::Budget;
use crate::numbering::Numbering;

/// A Boolean function. Equal functions are equal numbers.
pub(crate) type Function = u32;

pub(crate) const FALSE: Function = 0;
pub(crate) const TRUE: Function = 1;

const NODE_STEPS: usize = 12;
const MOST_CACHED: usize = 1 << 20;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Node {
    /// The proposition tested, plus one; 0 for the constants.
    level: u32,
    branches: [Function; 2],
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Operator {
    And,
    Or,
    AndNot,
}

type Question = (Operator, Function, Function);

enum Task {
    Ask(Function, Function),
    /// Both branches of the answer for these two functions are on top of the results.
    Join(Function, Function),
}

pub(crate) struct Bdds {
    pub budget: Budget,
    nodes: Numbering<Node>,
    /// Recent answers, by hash. It starts small and grows with use.
    cache: Vec<(Question, Function)>,
    misses: usize,
    tasks: Vec<Task>,
    results: Vec<Function>,
}

impl Bdds {
    /// A cache entry that is true, so that none needs to be marked as empty.
    const TRIVIAL: (Question, Function) = ((Operator::And, FALSE, FALSE), FALSE);

    pub fn new(budget: Budget) -> Self {
        let mut nodes = Numbering::default();
        for constant in [FALSE, TRUE] {
            nodes.number(Node {
                level: 0,
                branches: [constant; 2],
            });
        }
        Self {
            budget,
            nodes,
            cache: vec![Self::TRIVIAL; 16],
            misses: 0,
            tasks: Vec::new(),
            results: Vec::new(),
        }
    }

    pub fn node_count(&self) -> usize {
        self.nodes.keys().len()
    }

    /// The highest proposition that `function` depends on, plus one; 0 for a constant.
    #[inline]
    pub fn level(&self, function: Function) -> u32 {
        self.nodes.keys()[function as usize].level
    }

    /// `function` with the proposition of `level`, which is none below its own, false and true.
    #[inline]
    pub fn cofactors(&self, function: Function, level: u32) -> [Function; 2] {
        match self.nodes.keys()[function as usize] {
            node if node.level == level => node.branches,
            _ => [function; 2],
        }
    }

    /// The function that tests a `proposition` above those of both `branches`.
    #[inline]
    pub fn test(&mut self, proposition: u32, branches: [Function; 2]) -> Function {
        if branches[0] == branches[1] {
            return branches[0];
        }
        let node = Node {
            level: proposition + 1,
            branches,
        };
        let known = self.node_count();
        let function = self.nodes.number(node);
        self.budget.owe(NODE_STEPS * (self.node_count() - known));
        function
    }

    /// The conjunction of a function with a literal above its propositions.
    #[inline]
    pub fn under(&mut self, (proposition, value): Literal, below: Function) -> Function {
        let branches = if value {
            [FALSE, below]
        } else {
            [below, FALSE]
        };
        self.test(proposition, branches)
    }

    pub fn not(&mut self, function: Function) -> Result<Function, LimitError> {
        self.apply(Operator::AndNot, TRUE, function)
    }

    pub fn apply(
        &mut self,
        operator: Operator,
        f: Function,
        g: Function,
    ) -> Result<Function, LimitError> {
        self.tasks.clear();
        self.results.clear();
        self.tasks.push(Task::Ask(f, g));
        while let Some(task) = self.tasks.pop() {
            let (Task::Ask(f, g) | Task::Join(f, g)) = task;
            let question = (operator, f, g);
            if let Task::Join(..) = task {
                let rest = self.results.len() - 2;
                let branches = [self.results[rest], self.results[rest + 1]];
                let answer = self.test(self.level(f).max(self.level(g)) - 1, branches);
                self.results.truncate(rest);
                self.results.push(answer);
                self.remember(question, answer);
            } else if let Some(answer) = self.known(question) {
                self.results.push(answer);
            } else {
                self.budget.spend(3)?;
                let level = self.level(f).max(self.level(g));
                let ([f0, f1], [g0, g1]) = (self.cofactors(f, level), self.cofactors(g, level));
                (self.tasks).extend([Task::Join(f, g), Task::Ask(f1, g1), Task::Ask(f0, g0)]);
            }
        }
        Ok(self.results[0])
    }

    #[inline]
    fn known(&self, question: Question) -> Option<Function> {
        use Operator::{And, AndNot, Or};
        match question {
            (And | AndNot, FALSE, _) | (And, _, FALSE) | (AndNot, _, TRUE) => Some(FALSE),
            (Or, TRUE, _) | (Or, _, TRUE) => Some(TRUE),
            (And, TRUE, f) | (And, f, TRUE) | (Or, FALSE, f) | (Or | AndNot, f, FALSE) => Some(f),
            (_, f, g) if f == g => Some(if question.0 == AndNot { FALSE } else { f }),
            _ => {
                let (cached, answer) = self.cache[self.slot(question)];
                (cached == question).then_some(answer)
            }
        }
    }

    #[inline]
    fn slot(&self, question: Question) -> usize {
        FxBuildHasher.hash_one(question) as usize & (self.cache.len() - 1)
    }

    fn remember(&mut self, question: Question, answer: Function) {
        self.misses += 1;
        if self.misses > 8 * self.cache.len() && self.cache.len() < MOST_CACHED {
            self.cache = vec![Self::TRIVIAL; 4 * self.cache.len()];
        }
        let slot = self.slot(question);
        self.cache[slot] = (question, answer);
    }
}
