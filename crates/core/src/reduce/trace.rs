//! A reduction sequence that can be continued, and opened at any step.

use std::cell::RefCell;
use std::fmt;

use super::machine::Machine;
use crate::calculus::Strategy;
use crate::term::{Path, Term};
use crate::{Map, limits};

/// How a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// By value or by name.
    Value,
    /// In normal or applicative order: no redex is left anywhere.
    Normal,
    /// By value or by name: no value, and no rule applies.
    Stuck,
    OutOfGas,
    TooLarge(Limit),
}

/// The limit that a run came to. It prints as a sentence without its full stop.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    Number,
    Term,
}

impl fmt::Display for Limit {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Limit::Number => write!(out, "a number would pass the limit of {} bits", limits::NUMBER_BITS),
            Limit::Term => write!(out, "the term grew past the limit of {} nodes", limits::WORK),
        }
    }
}

/// The term after some steps.
#[derive(Clone, Debug)]
pub struct Snapshot {
    pub term: Term,
    /// What the next step contracts.
    pub redex: Option<Path>,
    /// The subterm that is no value and takes no step, though its own strict children are values.
    pub stuck: Option<Path>,
}

pub struct Trace {
    start: Machine,
    head: Machine,
    cursor: RefCell<Machine>,
}

impl Trace {
    /// The term has no `↑` or `↓`. It may be open and ill typed.
    pub fn new(term: Term, strategy: Strategy) -> Trace {
        let start = Machine::new(term, strategy);
        Trace { head: start.clone(), cursor: RefCell::new(start.clone()), start }
    }

    /// A trace that keeps no checkpoints, so its memory follows the term and not the steps.
    pub fn unrecorded(term: Term, strategy: Strategy) -> Trace {
        Trace::new(term, strategy)
    }

    /// Continues until `gas` steps are taken in all, or the term is finished.
    pub fn run(&mut self, gas: u64) -> Outcome {
        self.run_for(gas, u64::MAX).unwrap_or(Outcome::OutOfGas)
    }

    /// As [`Self::run`], but `None` once `work` is spent. A million is some milliseconds.
    pub fn run_for(&mut self, gas: u64, work: u64) -> Option<Outcome> {
        for _ in 0..=work / 100 {
            if self.head.end.is_some() || self.head.steps >= gas {
                return Some(self.head.end.unwrap_or(Outcome::OutOfGas));
            }
            self.head.step();
        }
        None
    }

    /// The steps taken so far.
    pub fn steps(&self) -> u64 {
        self.head.steps
    }

    /// The term after so many steps, or after the last if fewer have been taken.
    pub fn at(&self, step: u64) -> Snapshot {
        if step >= self.steps() {
            return self.head.snapshot();
        }
        let mut cursor = self.cursor.borrow_mut();
        if cursor.steps > step {
            *cursor = self.start.clone();
        }
        while cursor.steps < step {
            cursor.step();
        }
        cursor.snapshot()
    }

    /// Two numbers of steps, the smaller first, after which the terms are α-equivalent.
    pub fn cycle(&self) -> Option<(u64, u64)> {
        let mut seen = Map::default();
        (0..=self.steps().min(200)).find_map(|step| Some((seen.insert(self.at(step).term, step)?, step)))
    }
}
