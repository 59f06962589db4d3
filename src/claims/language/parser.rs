//! Reads the text of a claim into a tree that knows no names and no sorts.

use super::syntax::{Arithmetic, Comparison, Connective};
use crate::claims::vocabulary::{is_in_word, is_name};

/// Brackets, negations and quantifiers may nest this deep, which bounds the recursion.
const MAX_DEPTH: usize = 64;
/// How much of a claim is shown on each side of an error.
const CONTEXT: usize = 100;
/// Each stands before its own prefixes.
const SYMBOLS: [&str; 24] = [
    "<->", "<=>", "->", "=>", "||", "&&", "==", "!=", "<=", ">=", "..", "|", "&", "=", "<", ">",
    "!", "+", "-", "*", "^", "(", ")", ",",
];

/// What is wrong with the text of an [`Expression`](super::Expression), and where.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("column {column}: {message}")]
#[non_exhaustive]
pub struct SyntaxError {
    /// The place, in characters from 1.
    pub column: usize,
    /// The cause.
    pub message: String,
}

impl SyntaxError {
    /// An error at the byte `offset` of `text`.
    pub(super) fn at(text: &str, offset: usize, message: impl Into<String>) -> Self {
        Self {
            column: text[..offset].chars().count() + 1,
            message: message.into(),
        }
    }

    /// The message, then `text`, in which the error was found, then a caret under the place.
    pub fn show(&self, text: &str) -> String {
        let before = self.column.saturating_sub(1).min(CONTEXT);
        let shown = text.chars().skip(self.column.saturating_sub(before + 1));
        let flat = |c: char| if c.is_control() { ' ' } else { c };
        let line: String = shown.take(before + CONTEXT).map(flat).collect();
        format!("{self}\n  {line}\n  {:before$}^", "")
    }
}

pub(super) type Parsed<T> = Result<T, SyntaxError>;

pub(super) struct Tree<'a> {
    /// In bytes.
    pub start: usize,
    pub node: Node<'a>,
}

pub(super) enum Node<'a> {
    Integer(u64),
    /// With no arguments if it has no brackets.
    Name(&'a str, Vec<Tree<'a>>),
    Arithmetic(Box<Tree<'a>>, Vec<(Arithmetic, Tree<'a>)>),
    Comparison(Box<Tree<'a>>, Comparison, Box<Tree<'a>>),
    Not(Box<Tree<'a>>),
    Chain(Connective, Vec<Tree<'a>>),
    Quantified(Box<Binder<'a>>),
}

pub(super) struct Binder<'a> {
    pub universal: bool,
    /// Each with its start.
    pub names: Vec<(usize, &'a str)>,
    pub domain: Tree<'a>,
    /// The end of a range, which `domain` starts.
    pub last: Option<Tree<'a>>,
    pub body: Tree<'a>,
}

pub(super) fn parse(text: &str) -> Parsed<Tree<'_>> {
    let rest = text.trim_start();
    let mut parser = Parser { text, rest };
    let tree = parser.formula(0)?;
    match parser.token() {
        "" => Ok(tree),
        ")" => parser.refuse("this bracket closes nothing"),
        _ => parser.expected("&, |, =>, <=> or the end"),
    }
}

struct Parser<'a> {
    text: &'a str,
    /// Never starts with white space.
    rest: &'a str,
}

impl<'a> Parser<'a> {
    fn offset(&self) -> usize {
        self.text.len() - self.rest.len()
    }

    fn refuse<T>(&self, message: impl Into<String>) -> Parsed<T> {
        Err(SyntaxError::at(self.text, self.offset(), message))
    }

    fn expected<T>(&self, what: &str) -> Parsed<T> {
        match self.token() {
            "" => self.refuse(format!("expected {what}, but the claim ends")),
            token => self.refuse(format!("expected {what}, not {token:?}")),
        }
    }

    /// The next word, symbol or other character; empty at the end.
    fn token(&self) -> &'a str {
        let word = self.rest.split(|c| !is_in_word(c)).next();
        let symbol = || SYMBOLS.into_iter().find(|s| self.rest.starts_with(s));
        let found = word.filter(|word| !word.is_empty()).or_else(symbol);
        found.unwrap_or_else(|| &self.rest[..self.rest.chars().next().map_or(0, char::len_utf8)])
    }

    fn eat(&mut self, token: &str) -> bool {
        let is_next = self.rest.starts_with(token) && self.token() == token;
        if is_next {
            self.rest = self.rest[token.len()..].trim_start();
        }
        is_next
    }

    fn expect(&mut self, token: &str) -> Parsed<()> {
        match self.eat(token) {
            true => Ok(()),
            false => self.expected(&format!("{token:?}")),
        }
    }

    fn descend(&self, depth: usize) -> Parsed<usize> {
        match depth < MAX_DEPTH {
            true => Ok(depth + 1),
            false => self.refuse(format!("the claim nests deeper than {MAX_DEPTH}")),
        }
    }

    fn formula(&mut self, depth: usize) -> Parsed<Tree<'a>> {
        self.chain(&Connective::ALL, depth)
    }

    /// A formula whose connectives outside brackets are among `connectives`.
    fn chain(&mut self, connectives: &[Connective], depth: usize) -> Parsed<Tree<'a>> {
        let Some((&connective, tighter)) = connectives.split_first() else {
            return self.operand(depth);
        };
        let start = self.offset();
        let mut parts = vec![self.chain(tighter, depth)?];
        while connective.spellings().iter().any(|token| self.eat(token)) {
            parts.push(self.chain(tighter, depth)?);
        }
        if parts.len() == 1 {
            return Ok(parts.remove(0));
        }
        let node = Node::Chain(connective, parts);
        Ok(Tree { start, node })
    }

    fn operand(&mut self, depth: usize) -> Parsed<Tree<'a>> {
        let (start, token) = (self.offset(), self.token());
        let node = if self.eat("!") {
            Node::Not(Box::new(self.operand(self.descend(depth)?)?))
        } else if self.eat("forall") || self.eat("exists") {
            Node::Quantified(Box::new(self.binder(token == "forall", depth)?))
        } else {
            let left = self.sum(depth)?;
            let Some(comparison) = self.comparison() else {
                return Ok(left);
            };
            let right = self.sum(depth)?;
            let after = self.offset();
            if self.comparison().is_some() {
                let message = "comparisons do not chain; join two with &";
                return Err(SyntaxError::at(self.text, after, message));
            }
            Node::Comparison(Box::new(left), comparison, Box::new(right))
        };
        Ok(Tree { start, node })
    }

    fn comparison(&mut self) -> Option<Comparison> {
        let found = Comparison::ALL.into_iter().find(|c| self.eat(c.symbol()));
        found.or_else(|| self.eat("==").then_some(Comparison::Equal))
    }

    fn binder(&mut self, universal: bool, mut depth: usize) -> Parsed<Binder<'a>> {
        let mut names = Vec::new();
        while names.is_empty() || self.eat(",") {
            let name = self.token();
            if !is_name(name) || name == "in" {
                return self.expected("a name for the variable");
            }
            names.push((self.offset(), name));
            self.eat(name);
            depth = self.descend(depth)?;
        }
        self.expect("in")?;
        let domain = self.sum(depth)?;
        let last = self.eat("..").then(|| self.sum(depth)).transpose()?;
        self.expect(":")?;
        Ok(Binder {
            universal,
            names,
            domain,
            last,
            body: self.formula(depth)?,
        })
    }

    fn sum(&mut self, depth: usize) -> Parsed<Tree<'a>> {
        self.steps(&[Arithmetic::Plus, Arithmetic::Minus], |parser| {
            parser.steps(&[Arithmetic::Times], |parser| parser.power(depth))
        })
    }

    /// Powers group to the right.
    fn power(&mut self, depth: usize) -> Parsed<Tree<'a>> {
        let (start, base) = (self.offset(), self.primary(depth)?);
        if !self.eat(Arithmetic::Power.symbol()) {
            return Ok(base);
        }
        let step = (Arithmetic::Power, self.power(self.descend(depth)?)?);
        let node = Node::Arithmetic(Box::new(base), vec![step]);
        Ok(Tree { start, node })
    }

    fn steps(
        &mut self,
        allowed: &[Arithmetic],
        operand: impl Fn(&mut Self) -> Parsed<Tree<'a>>,
    ) -> Parsed<Tree<'a>> {
        let (start, first) = (self.offset(), operand(self)?);
        let mut steps = Vec::new();
        while let Some(&step) = allowed.iter().find(|step| self.eat(step.symbol())) {
            steps.push((step, operand(self)?));
        }
        if steps.is_empty() {
            return Ok(first);
        }
        let node = Node::Arithmetic(Box::new(first), steps);
        Ok(Tree { start, node })
    }

    fn primary(&mut self, depth: usize) -> Parsed<Tree<'a>> {
        let (start, token) = (self.offset(), self.token());
        if self.eat("(") {
            let inner = self.formula(self.descend(depth)?)?;
            return self.expect(")").map(|()| inner);
        }
        let node = if is_name(token) {
            self.eat(token);
            let mut arguments = Vec::new();
            if self.eat("(") {
                while arguments.is_empty() || self.eat(",") {
                    arguments.push(self.formula(self.descend(depth)?)?);
                }
                self.expect(")")?;
            }
            Node::Name(token, arguments)
        } else if !token.is_empty() && token.bytes().all(|byte| byte.is_ascii_digit()) {
            let Ok(value) = token.parse() else {
                return self.refuse("this number is too large");
            };
            self.eat(token);
            Node::Integer(value)
        } else {
            return self.expected("a name, a number or a bracket");
        };
        Ok(Tree { start, node })
    }
}
