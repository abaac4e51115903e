//! What a step should have been. No verdict depends on anything here but that of a hole.

use super::Checker;
use crate::calculus::Calculus;
use crate::evidence::Evidence;
use crate::reduce::{contract, next_redex, redexes};
use crate::rules::reduction::is_value;
use crate::term::{Op, Path, Term};

impl Checker<'_> {
    /// The redex of the book's next step. Where the rules leave a choice, one that leads to `target`.
    pub(super) fn right_step(&self, term: &Term, target: Option<&Term>) -> Option<(Path, Term)> {
        let reduce = |path: Path| contract(term, &path).map(|result| (path, result));
        let has_choice = self.style.calculus == Calculus::Untyped && target.is_some();
        let chosen = has_choice
            .then(|| redexes(term).into_iter().filter_map(reduce).find(|(_, result)| Some(result) == target));
        chosen.flatten().or_else(|| reduce(next_redex(term, self.style.calculus.strategy())?))
    }

    pub(super) fn evidence(&self, term: &Term, redex: &[u8]) -> String {
        Evidence::step(term, redex, self.style, 40).print().to_string()
    }

    /// "this step reduces the argument, so it needs ξ-·₂ V-ƛ (…)"
    pub(super) fn advice(&self, term: &Term, target: Option<&Term>) -> String {
        let Some((redex, _)) = self.right_step(term, target) else {
            let why = match self.style.calculus {
                Calculus::Untyped => "is in normal form",
                _ if is_value(term) => "is a value",
                _ => "is stuck",
            };
            return format!("{} {why}, so it takes no step", self.show(term));
        };
        let what = match (term.op(), redex.first()) {
            (Op::App, None) => "applies the function to its argument",
            (Op::Mu, None) => "unrolls the μ",
            (Op::Case | Op::If | Op::CaseSum | Op::CaseList, None) => "chooses a branch",
            (_, None) => "reduces the whole term",
            (Op::App, Some(0)) => "reduces the function",
            (Op::App, _) => "reduces the argument",
            (Op::Lam, _) => "reduces the body",
            (Op::Suc, _) => "reduces under `suc",
            (Op::If, _) => "reduces the condition",
            (Op::Let, _) => "reduces the bound term",
            (Op::Mul | Op::Pair | Op::Cons, Some(0)) => "reduces the left part",
            (Op::Mul | Op::Pair | Op::Cons, _) => "reduces the right part",
            (Op::Inj1 | Op::Inj2, _) => "reduces under the injection",
            _ => "reduces the term that is taken apart",
        };
        format!("this step {what}, so it needs {}", self.evidence(term, &redex))
    }
}
