//! What the page is sent. `web/view.js` has the same types.

mod abbreviations;
pub mod contexts;
pub mod derivation;
pub mod explanation;
pub mod export;
mod folding;
pub mod graph;
pub mod places;
pub mod rules;
pub mod source;
pub mod step;
pub mod text;
pub mod trace;
