//! A term with a focus on its next redex.

use super::{Limit, Outcome, Snapshot};
use crate::calculus::Strategy;
use crate::rules::reduction::{Beta, is_constructor, strict};
use crate::term::{Node, Op, Term};

#[derive(Clone)]
pub struct Machine {
    strategy: Strategy,
    focus: Term,
    above: Vec<(Term, u8)>,
    pub steps: u64,
    pub end: Option<Outcome>,
}

impl Machine {
    pub fn new(term: Term, strategy: Strategy) -> Machine {
        let mut machine = Machine { strategy, focus: term, above: Vec::new(), steps: 0, end: None };
        machine.refocus();
        machine
    }

    pub fn step(&mut self) {
        let Some(new) = Beta::matching(&self.focus).and_then(|rule| rule.contract(&self.focus)) else {
            self.end = Some(Outcome::TooLarge(Limit::Number));
            return;
        };
        self.focus = new;
        self.steps += 1;
        if self.strategy == Strategy::Normal {
            self.ascend();
        }
        self.refocus();
    }

    fn ascend(&mut self) -> Option<u8> {
        let (parent, index) = self.above.pop()?;
        self.focus = parent.replace(&[index], self.focus.clone())?;
        Some(index)
    }

    fn refocus(&mut self) {
        let strong = matches!(self.strategy, Strategy::Normal | Strategy::Applicative);
        let mut next = 0;
        loop {
            let op = self.focus.op();
            let count = match (self.strategy, op) {
                _ if matches!(self.focus.unfolded().node(), Node::Num(_)) => 0,
                _ if strong => op.arity(),
                (Strategy::Name, Op::App) => 1,
                (Strategy::Name, Op::Let) => 0,
                _ => strict(op),
            };
            let ready = usize::from(next) >= count;
            if (ready || self.strategy == Strategy::Normal) && Beta::matching(&self.focus).is_some() {
                return;
            }
            if !ready && let Some(child) = self.focus.child(next.into()) {
                self.above.push((std::mem::replace(&mut self.focus, child), next));
                next = 0;
            } else if !strong && !is_constructor(op) {
                self.end = Some(Outcome::Stuck);
                return;
            } else if let Some(index) = self.ascend() {
                next = index + 1;
            } else {
                self.end = Some(if strong { Outcome::Normal } else { Outcome::Value });
                return;
            }
        }
    }

    pub fn snapshot(&self) -> Snapshot {
        let path: Vec<u8> = self.above.iter().map(|frame| frame.1).collect();
        let mut whole = self.clone();
        while whole.ascend().is_some() {}
        Snapshot {
            term: whole.focus,
            redex: matches!(self.end, None | Some(Outcome::TooLarge(_))).then(|| path.clone()),
            stuck: (self.end == Some(Outcome::Stuck)).then_some(path),
        }
    }
}
