//! What each chapter calls each rule.

use super::Rule;
use super::reduction::{BETAS, is_constructor, strict};
use crate::calculus::{Calculus, Chapter};
use crate::term::Op;

/// A rule's name as shown. Underscores mark where the premises go, as in Agda.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RuleName {
    pub text: String,
    /// The book has no such rule. The text then ends in `†`.
    pub ours: bool,
}

/// The name in chapters Lambda and More, where terms have names; for booleans, chapter Stlc's.
fn named(rule: Rule) -> Option<&'static str> {
    use {Op::*, Rule::*};
    Some(match rule {
        Here => "Z",
        There => "S",
        Type(Var) => "⊢`",
        Type(Lam) => "⊢ƛ",
        Type(App) => "_·_",
        Type(Zero) => "⊢zero",
        Type(Suc) => "⊢suc",
        Type(Case) => "⊢case",
        Type(Mu) => "⊢μ",
        Type(True) => "𝔹-I₁",
        Type(False) => "𝔹-I₂",
        Type(If) => "𝔹-E",
        Type(Con) => "con",
        Type(Mul) => "_`*_",
        Type(Let) => "`let",
        Type(Pair) => "`⟨_,_⟩",
        Type(Proj1) => "`proj₁",
        Type(Proj2) => "`proj₂",
        Type(CasePair) => "case×",
        Type(Inj1) => "`inj₁",
        Type(Inj2) => "`inj₂",
        Type(CaseSum) => "case⊎",
        Type(Unit) => "`tt",
        Type(CaseUnit) => "case⊤",
        Type(CaseEmpty) => "case⊥",
        Type(Nil) => "`[]",
        Type(Cons) => "_`∷_",
        Type(CaseList) => "caseL",
        Type(Down) => "⊢↓",
        Type(Up) => "⊢↑",

        Value(Lam) => "V-ƛ",
        Value(Zero) => "V-zero",
        Value(Suc) => "V-suc",
        Value(True) => "value-true",
        Value(False) => "value-false",
        Value(Con) => "V-con",
        Value(Pair) => "V-⟨_,_⟩",
        // Chapter More lists these values, and leaves naming their evidence to the reader.
        Value(Inj1) => "V-inj₁",
        Value(Inj2) => "V-inj₂",
        Value(Unit) => "V-tt",
        Value(Nil) => "V-[]",
        Value(Cons) => "V-∷",
        Normal(Var) => "`_",
        Normal(App) => "_·_",
        Normal(Lam) => "ƛ_",
        Neutral => "′_",

        Xi(App, 0) => "ξ-·₁",
        Xi(App, 1) => "ξ-·₂",
        Xi(Suc, 0) => "ξ-suc",
        Xi(Case, 0) => "ξ-case",
        Xi(If, 0) => "ξif",
        Xi(Mul, 0) => "ξ-*₁",
        Xi(Mul, 1) => "ξ-*₂",
        Xi(Let, 0) => "ξ-let",
        Xi(Pair, 0) => "ξ-⟨,⟩₁",
        Xi(Pair, 1) => "ξ-⟨,⟩₂",
        Xi(Proj1, 0) => "ξ-proj₁",
        Xi(Proj2, 0) => "ξ-proj₂",
        Xi(CasePair, 0) => "ξ-case×",
        Xi(Inj1, 0) => "ξ-inj₁",
        Xi(Inj2, 0) => "ξ-inj₂",
        Xi(CaseSum, 0) => "ξ-case⊎",
        Xi(CaseUnit, 0) => "ξ-case⊤",
        Xi(CaseEmpty, 0) => "ξ-case⊥",
        Xi(Cons, 0) => "ξ-∷₁",
        Xi(Cons, 1) => "ξ-∷₂",
        Xi(CaseList, 0) => "ξ-caseL",

        Beta(App, _) => "β-ƛ",
        Beta(Case, Some(Zero)) => "β-zero",
        Beta(Case, _) => "β-suc",
        Beta(Mu, _) => "β-μ",
        Beta(If, Some(True)) => "βif-true",
        Beta(If, _) => "βif-false",
        Beta(Mul, _) => "δ-*",
        Beta(Let, _) => "β-let",
        Beta(Proj1, _) => "β-proj₁",
        Beta(Proj2, _) => "β-proj₂",
        Beta(CasePair, _) => "β-case×",
        Beta(CaseSum, Some(Inj1)) => "β-inj₁",
        Beta(CaseSum, _) => "β-inj₂",
        Beta(CaseUnit, _) => "β-case⊤",
        Beta(CaseList, Some(Nil)) => "β-[]",
        Beta(CaseList, _) => "β-∷",
        _ => return None,
    })
}

/// Where a chapter differs from [`named`].
fn own(chapter: Chapter, rule: Rule) -> Option<&'static str> {
    use {Chapter::*, Op::*, Rule::*};
    Some(match (chapter, rule) {
        (DeBruijn | Untyped, There) => "S_",
        (DeBruijn | Untyped, Type(Var)) => "`_",
        (DeBruijn | Untyped, Type(Lam)) => "ƛ_",
        (DeBruijn, Type(Zero)) => "`zero",
        (DeBruijn, Type(Suc)) => "`suc_",
        (DeBruijn, Type(Case)) => "case",
        (DeBruijn, Type(Mu)) => "μ_",

        (Untyped, Xi(App, 0)) => "ξ₁",
        (Untyped, Xi(App, 1)) => "ξ₂",
        (Untyped, Xi(Lam, 0)) => "ζ",
        (Untyped, Beta(App, _)) => "β",

        (Stlc | Draft, Type(Var)) => "Ax",
        (Stlc | Draft, Type(Lam)) => "⇒-I",
        (Stlc | Draft, Type(App)) => "⇒-E",
        (Stlc, Value(Lam)) => "value-λ",
        (Stlc, Xi(App, 0)) => "ξ·₁",
        (Stlc, Xi(App, 1)) => "ξ·₂",
        (Stlc, Beta(App, _)) => "βλ·",

        (Draft, Value(Lam)) => "value-λᵀ",
        (Draft, Value(True)) => "value-trueᵀ",
        (Draft, Value(False)) => "value-falseᵀ",
        (Draft, Xi(App, 0)) => "γ⇒₁",
        (Draft, Xi(App, 1)) => "γ⇒₂",
        (Draft, Xi(If, 0)) => "γ𝔹",
        (Draft, Beta(App, _)) => "β⇒",
        (Draft, Beta(If, Some(True))) => "β𝔹₁",
        (Draft, Beta(If, _)) => "β𝔹₂",
        _ => return None,
    })
}

impl Chapter {
    /// The chapter's name for a rule; `None` if the book has no such rule.
    pub fn book_name(self, rule: Rule) -> Option<&'static str> {
        own(self, rule).or_else(|| named(rule))
    }

    /// The name to show. `relaxed` says that the step goes without the rule's `Value` premises, which
    /// makes it a rule of ours, like a `ξ` rule for a child that the book never reduces.
    pub fn rule_name(self, rule: Rule, relaxed: bool) -> RuleName {
        let text = match (self.book_name(rule), rule) {
            (Some(name), _) if !relaxed => return RuleName { text: name.into(), ours: false },
            (Some(name), _) => name.into(),
            (None, Rule::Xi(Op::Lam, _)) => "ζ".into(),
            (None, Rule::Xi(Op::Mu, _)) => "ζ-μ".into(),
            (None, Rule::Xi(op, child)) => {
                let stem = self.book_name(Rule::Xi(op, 0)).unwrap_or("ξ");
                format!("{stem}{}", ["₁", "₂", "₃"][usize::from(child) % 3])
            }
            (None, _) => "?".into(),
        };
        RuleName { text: text + "†", ours: true }
    }
}

impl Calculus {
    /// The book's rules for this calculus, in its order: typing, lookup, values, reduction.
    pub fn rules(self, chapter: Chapter) -> Vec<Rule> {
        let ops = || Op::ALL.into_iter().filter(move |&op| self.has(op));
        let mut rules: Vec<Rule> = ops().map(Rule::Type).collect();
        if !chapter.has_map_contexts() {
            rules.extend([Rule::Here, Rule::There]);
        }
        if self == Calculus::Untyped {
            rules.extend([
                Rule::Normal(Op::Var),
                Rule::Normal(Op::App),
                Rule::Neutral,
                Rule::Normal(Op::Lam),
            ]);
        } else {
            rules.extend(ops().filter(|&op| is_constructor(op)).map(Rule::Value));
        }
        for op in ops() {
            rules.extend((0..strict(op) as u8).map(|child| Rule::Xi(op, child)));
            rules.extend(BETAS.iter().filter(|beta| beta.op == op).map(|beta| beta.rule()));
        }
        if self == Calculus::Untyped {
            rules.push(Rule::Xi(Op::Lam, 0));
        }
        rules
    }
}
