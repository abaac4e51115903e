//! The book's rules as data. Inference, the evaluator, the proof checker and the reference all read them.

mod names;
pub mod reduction;
pub mod typing;

pub use names::RuleName;

use crate::term::Op;

/// A rule, whatever a chapter calls it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Rule {
    /// The typing rule of a construct.
    Type(Op),
    /// `Z`
    Here,
    /// `S`
    There,
    /// A constructor's values.
    Value(Op),
    /// The untyped chapter's neutral terms (`Var`, `App`) and normal abstractions (`Lam`).
    Normal(Op),
    /// `′_`: a neutral term is normal.
    Neutral,
    /// A step inside this child of a construct.
    Xi(Op, u8),
    /// A construct meets the constructor in its first child; `let` and `μ` need none.
    Beta(Op, Option<Op>),
}
