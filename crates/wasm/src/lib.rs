//! The WebAssembly face of `stlc-core`: a session for each element, and the views that it draws from.

// The lean build leaves out the calls of the feature `full`, and the linker drops what only they use.
#![cfg_attr(not(feature = "full"), allow(dead_code))]

#[cfg(feature = "full")]
mod api;
#[cfg(feature = "full")]
mod exercise;
#[cfg(feature = "full")]
mod extras;
mod params;
mod reading;
mod run;
mod session;
mod shown;
#[cfg(test)]
mod tests;
mod view;

pub use session::Session;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(start)]
fn start() {
    console_error_panic_hook::set_once();
}
