//! A term to show: its typing question, and how to reduce it.

use std::cell::OnceCell;

use super::places::Place;
use crate::Name;
use crate::calculus::{Calculus, Features, Notation, Strategy, Style};
use crate::context::Context;
use crate::reduce::Trace;
use crate::term::{Op, Term};
use crate::types::Type;
use crate::typing::{Derivation, Question};

/// What the page shows for a query, a definition or a claim.
#[derive(Clone)]
pub struct Query {
    /// As it was asked, with its letters unsolved.
    pub question: Question,
    pub strategy: Strategy,
    /// `Γ ∋ x ⦂ A`: the derivation is the lookup's, and there is nothing to reduce.
    pub is_lookup: bool,
    /// The context was not written, but supplied for the term's free variables.
    pub is_context_implied: bool,
    pub(super) place: Place,
    pub(super) typed: OnceCell<Derivation>,
}

impl Query {
    pub fn style(&self) -> Style {
        self.question.style
    }

    /// The derivation of `Γ ⊢ M ⦂ A`, also for a lookup. It is made when first asked for.
    pub(super) fn typing(&self) -> &Derivation {
        self.typed.get_or_init(|| {
            let derivation = self.question.derive();
            let solved = derivation.solutions();
            let is_annotating = matches!(self.style().notation, Notation::Stlc | Notation::Draft)
                && self.style().calculus != Calculus::Untyped
                && self.question.term.features().has(Features::BARE_LAMBDA);
            let has_solved_letters = derivation.ty().is_some()
                && !solved.is_empty()
                && self.question.term.features().has(Features::LETTER);
            if !(is_annotating || has_solved_letters) {
                return derivation;
            }
            // The term is shown with what inference found written into it, and so is derived once more.
            let solution = |letter: &Name| Some(solved.iter().find(|(name, _)| name == letter)?.1.clone());
            let mut restated = derivation.clone();
            if has_solved_letters {
                restated =
                    restated.restated(self.question.term.map_lettered_types(|ty| ty.substitute(solution)));
            }
            match is_annotating.then(|| restated.annotated()).flatten() {
                Some(term) => restated.restated(term),
                None => restated,
            }
        })
    }

    /// The derivation, up to the rule that fails if one does.
    pub fn derivation(&self) -> Derivation {
        let typing = self.typing();
        typing
            .variable_lookup()
            .filter(|_| self.is_lookup && typing.ty().is_some())
            .unwrap_or_else(|| typing.clone())
    }

    pub fn ty(&self) -> Option<&Type> {
        self.typing().ty()
    }

    /// What the unknown letters stand for; nothing if there is no solution.
    pub fn solutions(&self) -> &[(Name, Type)] {
        if self.ty().is_some() { self.typing().solutions() } else { &[] }
    }

    /// The context, with its letters solved.
    pub fn context(&self) -> &Context {
        &self.typing().judgement().context
    }

    /// The term as it is shown: in the `stlc` notations, with its annotations filled in.
    pub fn term(&self) -> &Term {
        self.typing().term().unwrap_or(&self.question.term)
    }

    /// The term that reduces: in chapter Inference, the erased one.
    pub fn start(&self) -> Term {
        self.term().erase()
    }

    /// The style of the terms of the trace.
    pub fn trace_style(&self) -> Style {
        match self.style() {
            style @ Style { calculus: Calculus::Inference, notation, .. } => {
                Style { calculus: Calculus::Pcf, chapter: Calculus::Pcf.chapter(notation), ..style }
            }
            style => style,
        }
    }

    /// A trace that has taken no step yet.
    pub fn trace(&self) -> Trace {
        Trace::new(self.start(), self.strategy)
    }

    /// The derivation of a term of the trace, at the first term's type.
    pub fn derivation_of(&self, term: Term) -> Derivation {
        self.typing().for_term(term, self.trace_style())
    }

    /// The term has no type, but the untyped calculus has or encodes all of its constructs.
    pub fn suits_untyped(&self) -> bool {
        let encoded = [Op::Zero, Op::Suc, Op::Case, Op::Mu];
        let fits = |op| {
            Calculus::Untyped.has(op)
                || encoded.contains(&op)
                || !self.term().features().has(Features::op(op))
        };
        self.ty().is_none() && !self.is_lookup && Op::ALL.into_iter().all(fits)
    }
}
