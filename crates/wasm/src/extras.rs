//! The calls that no first result needs.

use stlc_core::export::{Format, Request};
use stlc_core::limits;
use stlc_core::term::parse_path;
use wasm_bindgen::prelude::*;

use crate::params::Params;
use crate::session::{Answer, Session, answer};
use crate::view::{explanation, export, graph, places, rules};

/// An export reduces again, in one call, which must end before the page's watchdog gives up on it.
const EXPORT_GAS: u64 = 100_000_000;

#[wasm_bindgen]
impl Session {
    pub fn explain(&self, params: JsValue) -> Answer {
        let params = Params(params);
        let columns = params.index("columns").unwrap_or(80);
        answer(&self.shown.as_ref().map(|shown| explanation::view(shown, params.step(), columns)))
    }

    pub fn inspect(&self, params: JsValue) -> Answer {
        let params = Params(params);
        let shown = self.shown.as_ref().filter(|_| !self.stale);
        let found = self.reading.as_ref().zip(params.index("offset"));
        answer(&found.and_then(|(reading, offset)| places::inspect(reading, shown, offset, params.step())))
    }

    pub fn locate(&self, params: JsValue) -> Answer {
        let params = Params(params);
        let current = self.reading.as_ref().zip(self.shown.as_ref()).filter(|_| !self.stale);
        let path = params.text("path").and_then(|path| parse_path(&path));
        answer(&current.and_then(|(reading, shown)| places::locate(reading, shown, params.step(), &path?)))
    }

    pub fn rule(&self, params: JsValue) -> Answer {
        let params = Params(params);
        let id = params.text("id").unwrap_or_default();
        answer(&self.shown.as_ref().and_then(|shown| match params.text("tree").as_deref() {
            Some("evidence") => rules::in_evidence(shown, params.step(), &id),
            _ => rules::in_derivation(shown.derivation(params.step()).0, &id),
        }))
    }

    pub fn reference(&self) -> Answer {
        let calculus = self.reading.as_ref().and_then(|reading| reading.options.calculus);
        answer(&rules::reference(
            self.style.or(self.shown.as_ref().map(|shown| shown.query.style())),
            calculus,
        ))
    }

    pub fn export(&self, params: JsValue) -> Answer {
        let params = Params(params);
        let format = params.text("format").and_then(|name| name.parse().ok()).unwrap_or(Format::Text);
        let only = params.text("only").and_then(|name| name.parse().ok());
        let gas = params.count("gas").unwrap_or(limits::DEFAULT_GAS);
        let shown = self.shown.as_ref().filter(|_| !self.stale);
        let item = shown.and_then(|shown| self.reading.as_ref()?.program.items.get(shown.item));
        let mut view =
            export::view(item, &Request { only, gas: gas.min(EXPORT_GAS), ..Request::new(format) });
        if shown.is_some_and(|shown| shown.run.steps() > EXPORT_GAS) {
            view.problems.push(format!(
                "here an export stops at the limit of {EXPORT_GAS} steps; stlc export goes on"
            ));
        }
        answer(&view)
    }

    pub fn graph(&self) -> Answer {
        answer(&self.shown.as_ref().map(graph::view))
    }
}
