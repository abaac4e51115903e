//! Typing: unification that records its derivation, and so gives the principal type.

mod annotate;
mod derivation;
mod explain;
mod infer;
pub mod store;

pub use derivation::{By, Derivation, Failure, Judgement, Problem, Subject};
pub use infer::{Question, scheme};
