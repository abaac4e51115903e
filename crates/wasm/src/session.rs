//! What the engine remembers for one element, and the calls that the page makes on it.

use std::str::FromStr;

use serde::Serialize;
use stlc_core::calculus::Style;
use stlc_core::limits;
use stlc_core::program::{ItemKind, Options};
use stlc_core::syntax::encoding;
use wasm_bindgen::prelude::*;
use web_sys::Performance;
use web_sys::js_sys::{Reflect, global};

use crate::params::Params;
use crate::reading::Reading;
use crate::run::Pick;
use crate::shown::Shown;
use crate::view::{derivation, source, step, trace};

/// How long a call may reduce, in milliseconds: the first after a keystroke, and the later ones.
const FIRST_SLICE: f64 = 6.0;
const SLICE: f64 = 20.0;
/// The evaluator's work between two looks at the clock.
const WORK: u64 = 100_000;
/// How long a call may go on making rows. One costs the depth of its redex, which can be millions.
const ROWS_SLICE: f64 = 200.0;

pub type Answer = Result<JsValue, serde_wasm_bindgen::Error>;

#[wasm_bindgen]
#[derive(Default)]
pub struct Session {
    pub(crate) reading: Option<Reading>,
    pub(crate) shown: Option<Shown>,
    /// The text is broken, and `shown` belongs to an earlier one.
    pub(crate) stale: bool,
    /// That of an exercise whose source has no term to show.
    pub(crate) style: Option<Style>,
}

pub fn answer(view: &impl Serialize) -> Answer {
    serde_wasm_bindgen::to_value(view)
}

/// An option by its name. A name that we do not know is a problem to report, and no reason to show nothing.
fn option<T: FromStr<Err = String>>(params: &Params, name: &str, problems: &mut Vec<String>) -> Option<T> {
    params.text(name)?.parse().map_err(|why| problems.push(format!("The {name} {why}."))).ok()
}

fn clock() -> Performance {
    Reflect::get(&global(), &"performance".into()).unwrap_or_default().unchecked_into()
}

#[wasm_bindgen]
impl Session {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    /// The text of a file.
    pub fn decode(&self, bytes: &[u8]) -> String {
        encoding::decode(bytes)
    }

    /// Reads a source and chooses what to show of it. Nothing is reduced yet.
    pub fn read(&mut self, params: JsValue) -> Answer {
        let params = Params(params);
        let mut problems = Vec::new();
        let options = Options {
            calculus: option(&params, "calculus", &mut problems),
            notation: option(&params, "notation", &mut problems),
            strategy: option(&params, "strategy", &mut problems),
            prelude: params.text("prelude").filter(|prelude| !prelude.is_empty()),
            ..Options::default()
        };
        let text = params.text("source").unwrap_or_default();
        let was_stale = self.stale && self.reading.as_ref().is_some_and(|last| last.source == text);
        let known = self.reading.take().filter(|last| last.is_of(&text, &options));
        let reading = known.unwrap_or_else(|| Reading::new(text, options));

        let items = &reading.program.items;
        let cursor = params.index("cursor").map(|cursor| reading.byte(cursor));
        let chosen = self.choose(&reading, params.index("item"), cursor);
        let query = chosen.and_then(|index| Some((index, items[index].query.clone()?)));
        let is_broken = query.is_none() && reading.program.diagnostics.iter().any(|found| found.is_error());
        self.stale = is_broken && self.shown.is_some() && (cursor.is_some() || was_stale);
        if !self.stale {
            let picks = Pick::parse_all(&params.text("picks").unwrap_or_default());
            self.shown = query.map(|(index, query)| Shown::new(query, index, items.len(), picks));
        }
        let item = chosen.filter(|_| chosen != reading.usual_item());
        let nothing = self.shown.is_none().then(|| source::nothing(chosen.map(|index| &items[index])));
        let view = source::ProgramView {
            item,
            nothing,
            problems,
            ..source::view(&reading, self.shown.as_ref(), self.stale)
        };
        (self.reading, self.style) = (Some(reading), None);
        answer(&view)
    }

    /// Reduces for a slice of time, and says how far that got.
    pub fn run(&mut self, params: JsValue) -> Answer {
        let params = Params(params);
        let gas = params.count("gas").unwrap_or(limits::DEFAULT_GAS).max(params.count("reach").unwrap_or(0));
        let clock = clock();
        let end = clock.now() + if params.flag("brief") { FIRST_SLICE } else { SLICE };
        answer(&self.shown.as_mut().map(|shown| {
            let mut outcome = shown.run.advance(gas, WORK);
            while outcome.is_none() && clock.now() < end {
                outcome = shown.run.advance(gas, WORK);
            }
            trace::progress(shown, gas, outcome)
        }))
    }

    /// Rows of the trace: fewer than were asked for if it ends, or if they are slow to make.
    pub fn rows(&self, params: JsValue) -> Answer {
        let params = Params(params);
        let from = params.count("from").unwrap_or(0);
        let clock = clock();
        let end = clock.now() + ROWS_SLICE;
        let mut rows = Vec::new();
        if let Some(shown) = &self.shown {
            for step in from..(from + params.count("count").unwrap_or(0)).min(shown.run.steps() + 1) {
                rows.push(trace::row(shown, step));
                if clock.now() > end {
                    break;
                }
            }
        }
        answer(&rows)
    }

    pub fn derivation(&self, params: JsValue) -> Answer {
        let params = Params(params);
        let folds =
            params.list("folds").into_iter().filter_map(|fold| Some((fold.text("id")?, fold.flag("open"))));
        let wishes = derivation::Wishes {
            columns: params.index("columns").unwrap_or(0).min(10_000),
            everything: params.flag("unfolded"),
            folds: folds.collect(),
        };
        answer(&self.shown.as_ref().map(|shown| {
            let (root, redex) = shown.derivation(params.step());
            derivation::view(&root, redex.as_deref(), &wishes)
        }))
    }

    pub fn step(&self, params: JsValue) -> Answer {
        let params = Params(params);
        answer(&self.shown.as_ref().map(|shown| step::view(shown, params.step())))
    }
}

impl Session {
    /// The item to show. Typing in a query or a claim turns to it; typing elsewhere keeps to the item
    /// that was chosen, wherever that has moved to. A declaration that typing broke is chosen too, and
    /// as it has nothing to show, the last result stays.
    fn choose(&self, reading: &Reading, chosen: Option<usize>, cursor: Option<usize>) -> Option<usize> {
        let count = reading.program.items.len();
        let mut chosen = chosen;
        if let Some((index, item)) = cursor.and_then(|cursor| reading.item_at(cursor)) {
            let is_broken = item.query.is_none() && !item.diagnostics.is_empty();
            let is_asked = matches!(item.kind, ItemKind::Query | ItemKind::Claim) && item.query.is_some();
            if is_broken || is_asked {
                return Some(index);
            }
            let before = self.shown.as_ref().map_or(count, |shown| shown.items);
            chosen = chosen.and_then(|old| {
                if index < old { old.checked_add(count)?.checked_sub(before) } else { Some(old) }
            });
        }
        chosen.filter(|&index| index < count).or_else(|| reading.usual_item())
    }
}
