//! The WebAssembly face of `stlc-core`.

use wasm_bindgen::prelude::*;

#[wasm_bindgen(start)]
fn start() {
    console_error_panic_hook::set_once();
}

/// What the engine remembers for one element.
#[wasm_bindgen]
#[derive(Default)]
pub struct Session {}

#[wasm_bindgen]
impl Session {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    pub fn version(&self) -> Result<JsValue, JsValue> {
        Ok(serde_wasm_bindgen::to_value(env!("CARGO_PKG_VERSION"))?)
    }
}

#[cfg(test)]
mod tests {
    use wasm_bindgen_test::wasm_bindgen_test;

    #[wasm_bindgen_test]
    fn a_session_answers() {
        let version = super::Session::new().version().unwrap();
        assert_eq!(version.as_string().as_deref(), Some(env!("CARGO_PKG_VERSION")));
    }
}
