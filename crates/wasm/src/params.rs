//! The arguments of a call. A field that is missing or of the wrong type reads as absent, because many
//! come from links. (Deriving `Deserialize` would also bring float formatting into the wasm.)

use wasm_bindgen::prelude::*;
use web_sys::js_sys::{Array, Reflect};

pub struct Params(pub JsValue);

impl Params {
    fn get(&self, name: &str) -> JsValue {
        Reflect::get(&self.0, &name.into()).unwrap_or_default()
    }

    pub fn text(&self, name: &str) -> Option<String> {
        self.get(name).as_string()
    }

    pub fn count(&self, name: &str) -> Option<u64> {
        self.get(name).as_f64().filter(|&number| number >= 0.0).map(|number| number.min(1e15) as u64)
    }

    pub fn index(&self, name: &str) -> Option<usize> {
        self.count(name).map(|count| usize::try_from(count).unwrap_or(usize::MAX))
    }

    pub fn step(&self) -> u64 {
        self.count("step").unwrap_or(0)
    }

    pub fn flag(&self, name: &str) -> bool {
        self.get(name).is_truthy()
    }

    pub fn list(&self, name: &str) -> Vec<Params> {
        self.get(name).dyn_ref::<Array>().map(|list| list.iter().map(Params).collect()).unwrap_or_default()
    }
}
