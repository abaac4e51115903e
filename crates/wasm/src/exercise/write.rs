//! The blanks of a source and the trials of their answers, as the page draws them.

use serde::Serialize;
use stlc_core::calculus::Style;
use stlc_core::check::Verdict;
use stlc_core::exercise::{Trial, Writing};
use stlc_core::print::Printer;
use stlc_core::schema::Schema;

use super::{FeedbackView, Reply, range, texts};
use crate::params::Params;
use crate::reading::{Range, Reading};
use crate::run::Pick;
use crate::shown::Shown;
use crate::view::source::{ShownView, summary};
use crate::view::text::{Text, text};

#[derive(Serialize)]
struct BlankView {
    owner: String,
    /// The definition has nothing but the hole.
    whole: bool,
    goal: Option<Text>,
    slip: Option<Range>,
}

#[derive(Serialize)]
struct TrialView {
    label: String,
    verdict: Option<&'static str>,
    reason: Option<String>,
    opens: bool,
}

#[derive(Serialize)]
pub struct Board {
    blanks: Vec<BlankView>,
    trials: Vec<TrialView>,
    /// The trial whose derivation and trace are on show.
    open: Option<usize>,
    shown: Option<ShownView>,
}

/// What the session's other calls are to be about.
#[derive(Default)]
pub struct Opened {
    pub shown: Option<Shown>,
    pub style: Option<Style>,
}

pub fn reply(reading: &Reading, params: &Params, session: &mut Opened) -> Result<Reply<Board>, String> {
    let options = reading.options_with_gas(params);
    let exercise = Writing::new(&reading.source, &options)?;
    let answers = texts(params, "answers");
    let marked = params.flag("tried").then(|| exercise.mark(&answers));
    let trials = marked.as_ref().map_or(&exercise.trials, |marked| &marked.trials);

    let is_failure = |trial: &Trial| trial.verdict.is_some_and(|verdict| verdict != Verdict::Holds);
    let open = params.index("open").or_else(|| trials.iter().position(is_failure));
    let picks = Pick::parse_all(&params.text("picks").unwrap_or_default());
    let query = open.and_then(|open| trials.get(open)?.query.clone());
    let opened = query.map(|query| Shown::new(query, usize::MAX, reading.program.items.len(), picks));

    let blanks = exercise.blanks.iter().enumerate().map(|(at, blank)| {
        let slip = marked.iter().flat_map(|marked| &marked.slips).find(|slip| slip.blank == at);
        BlankView {
            owner: blank.owner.to_string(),
            whole: exercise.is_whole(at),
            goal: exercise.goals[at]
                .as_ref()
                .map(|(goal, style)| text(&goal.print_whole(&Printer::brief(*style)))),
            slip: slip.zip(answers.get(at)).map(|(slip, answer)| range(answer, slip.span)),
        }
    });
    let trial = |trial: &Trial| TrialView {
        label: trial.label.clone(),
        verdict: trial.verdict.map(Verdict::name),
        reason: trial.reason.clone(),
        opens: trial.query.is_some(),
    };
    let board = Board {
        blanks: blanks.collect(),
        trials: trials.iter().map(trial).collect(),
        open: open.filter(|_| opened.is_some()),
        shown: opened.as_ref().map(|shown| ShownView { fallback: None, ..summary(shown) }),
    };
    let solved = marked.as_ref().is_some_and(|marked| marked.feedback.verdict == Verdict::Holds);
    let hint = params.index("hint").map(|level| exercise.hint(params.index("blank").unwrap_or(0), level));
    let schema = |rule| Schema::new(rule, false, exercise.style);
    let feedback = hint.or(marked.map(|marked| marked.feedback)).map(|said| FeedbackView::new(&said, schema));
    *session = Opened { shown: opened, style: Some(exercise.style) };
    Ok(Reply { trouble: None, board: Some(board), made: 0, solved, feedback })
}
