//! Reduction: one evaluator for every construct and strategy, driven by [`crate::rules::reduction`].

mod machine;
mod trace;

pub use trace::{Limit, Outcome, Snapshot, Trace};
