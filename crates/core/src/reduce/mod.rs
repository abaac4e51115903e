//! Reduction: one evaluator for every construct and strategy, driven by [`crate::rules::reduction`].
//!
//! The evaluator is an environment machine. It takes the steps that the rules take, one for one, but
//! puts off each substitution until somebody asks to see the term:
//!
//! ```text
//! Term ─ code → nodes ─ machine, transitions and spine, over heap → closures ─ read → Term
//! ```
//!
//! [`Trace`] drives it. [`redexes`], [`Substitution`] and [`Graph`] explain single steps, on terms.

mod church;
mod code;
mod collect;
mod cycle;
mod graph;
mod heap;
mod machine;
mod read;
mod redex;
mod shortcuts;
mod spine;
mod substitution;
mod table;
#[cfg(test)]
mod tests;
mod trace;
mod transitions;

pub use church::church_numeral;
pub use graph::{Edge, Graph, Vertex};
pub use redex::{contract, redexes};
pub use substitution::{Binding, Crossing, Renumbering, Substitution};
pub use trace::{Limit, Outcome, Snapshot, Trace, next_redex};
