//! Sentences with formulas in them, and what the constructs and their parts are called.

use std::fmt;

use crate::diagnostic::Diagnostic;
use crate::term::Op;

/// Stands before and after each formula.
const FENCE: char = '\u{1}';

#[derive(Clone, Debug, PartialEq)]
pub struct Message(String);

impl Message {
    /// The parts in order, each with whether it is a formula.
    pub fn parts(&self) -> impl Iterator<Item = (&str, bool)> {
        self.0.split(FENCE).zip([false, true].into_iter().cycle()).filter(|(part, _)| !part.is_empty())
    }
}

impl From<String> for Message {
    fn from(text: String) -> Message {
        Message(text)
    }
}

impl fmt::Display for Message {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.parts().try_for_each(|(part, _)| out.write_str(part))
    }
}

/// A formula, for use in a message.
pub(super) fn code(formula: impl fmt::Display) -> String {
    format!("{FENCE}{}{FENCE}", formula.to_string().replace(FENCE, " "))
}

/// A diagnostic with what to try, on one line.
pub(super) fn explained(diagnostic: &Diagnostic) -> String {
    match &diagnostic.help {
        Some(help) => format!("{} ({help})", diagnostic.message),
        None => diagnostic.message.clone(),
    }
}

/// `a, b and c`, shortened if there are many; nothing if there are none.
pub(super) fn listed(items: impl Iterator<Item = String>) -> Option<String> {
    const MOST: usize = 8;
    let mut items: Vec<String> = items.take(MOST + 1).collect();
    let last = items.pop().map(|last| if items.len() == MOST { "others".into() } else { last })?;
    Some(if items.is_empty() { last } else { format!("{} and {last}", items.join(", ")) })
}

/// A term that has this construct outermost.
pub(super) fn noun(op: Op) -> &'static str {
    match op {
        Op::Var => "a variable",
        Op::Lam => "an abstraction",
        Op::App => "an application",
        Op::Zero => "the constant zero",
        Op::Suc => "a successor",
        Op::Case => "a case on a number",
        Op::Mu => "a fixpoint",
        Op::True => "the constant true",
        Op::False => "the constant false",
        Op::If => "a conditional",
        Op::Con => "a primitive number",
        Op::Mul => "a product of primitive numbers",
        Op::Let => "a let",
        Op::Pair => "a pair",
        Op::Proj1 => "a first projection",
        Op::Proj2 => "a second projection",
        Op::CasePair => "a case on a pair",
        Op::Inj1 => "a left injection",
        Op::Inj2 => "a right injection",
        Op::CaseSum => "a case on a sum",
        Op::Unit => "the unit value",
        Op::CaseUnit => "a case on the unit type",
        Op::CaseEmpty => "a case on the empty type",
        Op::Nil => "the empty list",
        Op::Cons => "a list with a head and a tail",
        Op::CaseList => "a case on a list",
        Op::Down => "a term of the form M ↓ A",
        Op::Up => "a term of the form M ↑",
    }
}

/// A child of a construct.
pub(super) fn part(op: Op, child: u8) -> &'static str {
    match (op, child) {
        (Op::App, 0) => "the function",
        (Op::App, _) => "the argument",
        (Op::Lam | Op::Mu, _) | (Op::Let, 1) => "the body",
        (Op::Let, _) => "the bound term",
        (Op::If, 0) => "the condition",
        (Op::Mul | Op::Pair | Op::Cons, 0) => "the left part",
        (Op::Mul | Op::Pair | Op::Cons, _) => "the right part",
        (Op::Suc | Op::Inj1 | Op::Inj2 | Op::Down | Op::Up, _) => "the term inside",
        (_, 0) => "the term that is taken apart",
        (Op::CasePair | Op::CaseUnit, _) => "the branch",
        (_, 1) => "the first branch",
        _ => "the second branch",
    }
}
