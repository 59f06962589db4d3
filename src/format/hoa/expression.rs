//! Boolean expressions, of labels and of acceptance conditions, parsed without recursion.

use super::lexer::Lexer;
use crate::Resource;
use crate::convert::postfix::Op;
use crate::format::diagnostic::Parsed;

/// A pair of brackets that is open, or the whole expression.
#[derive(Default)]
struct Group {
    is_negated: bool,
    /// The brackets and negations around it, its own included.
    depth: u64,
    /// Operands so far of its disjunction, and of the conjunction that is being read.
    terms: u32,
    factors: u32,
}

/// Emits an expression in postfix order. `atom` is told whether its atom stands under negation;
/// if the expression `is_positive`, a `!` is left for it to refuse.
pub(super) fn parse<'a, A>(
    lexer: &mut Lexer<'a>,
    is_positive: bool,
    mut atom: impl FnMut(&mut Lexer<'a>, bool) -> Parsed<A>,
    mut emit: impl FnMut(Op<A>),
) -> Parsed<()> {
    let mut outer = Vec::new();
    let mut group = Group::default();
    loop {
        let mut negations = 0;
        while !is_positive && lexer.eat(b'!')? {
            negations += 1;
            lexer.check(lexer.at - 1, Resource::Nesting, group.depth + negations)?;
        }
        let is_negated = negations % 2 == 1;
        lexer.spend(4)?;
        if lexer.eat(b'(')? {
            let depth = group.depth + negations + 1;
            lexer.check(lexer.at - 1, Resource::Nesting, depth)?;
            outer.push(group);
            group = Group {
                is_negated,
                depth,
                ..Group::default()
            };
            continue;
        }
        emit(Op::Atom(atom(lexer, is_negated)?));
        loop {
            group.factors += 1;
            if lexer.eat(b'&')? {
                break;
            }
            if group.factors > 1 {
                emit(Op::And(group.factors));
            }
            group.factors = 0;
            group.terms += 1;
            if lexer.eat(b'|')? {
                break;
            }
            if group.terms > 1 {
                emit(Op::Or(group.terms));
            }
            if group.is_negated {
                emit(Op::Not);
            }
            let Some(enclosing) = outer.pop() else {
                return Ok(());
            };
            lexer.expect(b')', "`&`, `|` or `)`")?;
            group = enclosing;
        }
    }
}
