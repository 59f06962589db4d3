//! What an evaluation records for a reader.

use std::sync::Arc;

use super::atom::Atom;
use super::range::Bound;
use super::value::Value;
use super::vocabulary::Relation;

/// A term's text and its value.
pub(super) type Named = (String, Arc<Value>);

/// Something that the value of a formula rests on.
pub(super) enum Fact {
    Variable(String, Bound),
    /// A constructed term, and the one that it is a subautomaton of, if it is.
    Term(Named, Option<Arc<Value>>),
    Number(String, i128),
    /// `None` where it has no value.
    Atom(String, Option<bool>, Option<Evidence>),
    Note(String),
}

/// What an atom asks, if its answer can be shown.
pub(super) enum Evidence {
    Property(Atom, Named),
    Relation(Relation, Named, Named),
}
