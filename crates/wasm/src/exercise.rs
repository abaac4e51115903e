//! The calls of the exercises. The session keeps nothing of one: each call brings all the moves so far.
//! `web/exercises/view.js` has the same types.

mod derive;
mod step;
mod write;

use serde::Serialize;
use stlc_core::calculus::Style;
use stlc_core::diagnostic::Span;
use stlc_core::exercise::{Exercise, Feedback, MOVES, Message, Move};
use stlc_core::program::{Item, Options};
use stlc_core::rules::Rule;
use stlc_core::schema::Schema;
use wasm_bindgen::prelude::*;

use crate::params::Params;
use crate::reading::{Range, Reading};
use crate::session::{Answer, Session, answer};
use crate::view::rules::SchemaView;
use crate::view::text::{Piece, Text, prose};

/// The most problems of one source, and the most gas for each of its claims.
const PROBLEMS: usize = 100;
const GAS: u64 = 10_000_000;

#[derive(Serialize)]
struct ProblemView {
    item: usize,
    /// What stored work knows it by: its text, which outlasts edits elsewhere in the source.
    name: String,
}

#[derive(Serialize)]
struct FeedbackView {
    verdict: &'static str,
    message: Text,
    mistake: bool,
    schema: Option<SchemaView>,
}

/// A move on offer.
#[derive(Serialize)]
struct Choice {
    #[serde(rename = "move")]
    text: String,
    label: String,
    schema: Option<SchemaView>,
}

/// The answer to a call: the exercise as it stands, or why there is none.
#[derive(Serialize)]
struct Reply<Board> {
    trouble: Option<String>,
    board: Option<Board>,
    /// How many of the moves were made, with the attempt.
    made: usize,
    solved: bool,
    feedback: Option<FeedbackView>,
}

fn reply<Board: Serialize>(reply: Result<Reply<Board>, String>) -> Answer {
    answer(&reply.unwrap_or_else(|why| Reply {
        trouble: Some(why),
        board: None,
        made: 0,
        solved: false,
        feedback: None,
    }))
}

fn sentences(message: &Message) -> Text {
    let part = |(part, is_formula): (&str, bool)| match is_formula {
        true => {
            vec![Piece::Open { enter: None, mark: Some("formula") }, Piece::Plain(part.into()), Piece::Close]
        }
        false => prose(part).0,
    };
    Text(message.parts().flat_map(part).collect())
}

impl FeedbackView {
    fn new(feedback: &Feedback, schema: impl Fn(Rule) -> Schema) -> FeedbackView {
        FeedbackView {
            verdict: feedback.verdict.name(),
            message: sentences(&feedback.message),
            mistake: feedback.is_mistake,
            schema: feedback.rule.map(|rule| schema(rule).into()),
        }
    }
}

impl Choice {
    fn rule(rule: Rule, path: &[u8], relaxed: bool, style: Style) -> Choice {
        let schema = Schema::new(rule, relaxed, style);
        let text = Move::By(rule, path.to_vec()).to_string();
        Choice { text, label: schema.name.text.clone(), schema: Some(schema.into()) }
    }

    fn other(choice: &Move, label: String) -> Choice {
        Choice { text: choice.to_string(), label, schema: None }
    }
}

fn texts(params: &Params, name: &str) -> Vec<String> {
    params.list(name).into_iter().map_while(|Params(text)| text.as_string()).collect()
}

/// A span of a text, as the page counts.
fn range(text: &str, span: Span) -> Range {
    let units = |end| text.get(..end).unwrap_or(text).encode_utf16().count();
    Range { from: units(span.start), to: units(span.end) }
}

/// Makes the stored moves and then the attempt. Gives how many were made, and what to say: to the
/// attempt, or else to the move that solved the exercise.
fn play(exercise: &mut impl Exercise, params: &Params) -> (usize, Option<Feedback>) {
    let mut said = exercise.replay(&texts(params, "moves"));
    let made = said.len();
    match params.text("attempt").and_then(|text| Move::parse(&text)).filter(|_| made < MOVES) {
        Some(attempt) => {
            let feedback = exercise.play(&attempt);
            (made + usize::from(!feedback.is_refusal()), Some(feedback))
        }
        None => (made, said.pop().filter(|_| exercise.is_solved())),
    }
}

impl Session {
    fn source(&self) -> Result<&Reading, String> {
        self.reading.as_ref().ok_or_else(|| "The source has not been read.".into())
    }
}

impl Reading {
    fn problem(&self, params: &Params) -> Result<&Item, String> {
        let item = params.index("item").and_then(|index| self.program.items.get(index));
        item.ok_or_else(|| "The source has no term for this exercise.".into())
    }

    fn options_with_gas(&self, params: &Params) -> Options {
        Options { gas: params.count("gas").map(|gas| gas.min(GAS)), ..self.options.clone() }
    }
}

#[wasm_bindgen]
impl Session {
    /// What `derive` and `step` ask about: the items that running the source would show.
    pub fn problems(&self) -> Answer {
        let problems = self.reading.iter().flat_map(|Reading { source, program, .. }| {
            program.shown().into_iter().take(PROBLEMS).filter_map(|shown| {
                let item = program.items.iter().position(|item| std::ptr::eq(item, shown))?;
                let words: Vec<&str> = source.get(shown.span.range())?.split_whitespace().collect();
                Some(ProblemView { item, name: words.join(" ") })
            })
        });
        answer(&problems.collect::<Vec<_>>())
    }

    pub fn deriving(&self, params: JsValue) -> Answer {
        reply(self.source().and_then(|reading| derive::reply(reading, &Params(params))))
    }

    pub fn stepping(&self, params: JsValue) -> Answer {
        reply(self.source().and_then(|reading| step::reply(reading, &Params(params))))
    }

    /// A trial that is opened becomes the session's term on show.
    pub fn writing(&mut self, params: JsValue) -> Answer {
        let mut opened = write::Opened::default();
        let written = self.source().and_then(|reading| write::reply(reading, &Params(params), &mut opened));
        // A trial's places are not those of the source that was read.
        (self.shown, self.style, self.stale) = (opened.shown, opened.style, true);
        reply(written)
    }
}
