//! Values and the reduction rules: the specification that the evaluator is tested against.

use super::Rule;
use crate::limits;
use crate::term::{Node, Op, Term};

/// How many children, from the left, call-by-value reduces to values first. Each has a `ξ` rule, whose
/// premises say that the children before it are values:
///
/// ```text
///     L —→ L′              Value V    M —→ M′
/// ─────────────── ξ-·₁     ────────────────── ξ-·₂
/// L · M —→ L′ · M           V · M —→ V · M′
/// ```
pub const fn strict(op: Op) -> usize {
    match op {
        Op::App | Op::Mul | Op::Pair | Op::Cons => 2,
        Op::Suc
        | Op::Case
        | Op::If
        | Op::Let
        | Op::Proj1
        | Op::Proj2
        | Op::CasePair
        | Op::Inj1
        | Op::Inj2
        | Op::CaseSum
        | Op::CaseUnit
        | Op::CaseEmpty
        | Op::CaseList => 1,
        _ => 0,
    }
}

/// A constructor whose [`strict`] children are values is a value.
pub const fn is_constructor(op: Op) -> bool {
    matches!(
        op,
        Op::Lam
            | Op::Zero
            | Op::Suc
            | Op::True
            | Op::False
            | Op::Con
            | Op::Pair
            | Op::Inj1
            | Op::Inj2
            | Op::Unit
            | Op::Nil
            | Op::Cons
    )
}

pub fn is_value(term: &Term) -> bool {
    let mut value = true;
    term.walk(|part| match part.node() {
        Node::Def(_) => true,
        _ => {
            value &= is_constructor(part.op());
            value && strict(part.op()) > 0
        }
    });
    value
}

/// A part of a redex, by its path from there.
pub type Part = &'static [u8];

/// A `β` or `δ` rule.
#[derive(Debug)]
pub struct Beta {
    pub op: Op,
    /// What the first child must be.
    pub constructor: Option<Op>,
    /// The parts that call-by-value needs `Value` evidence for.
    pub values: &'static [Part],
    /// The part that becomes the result; `None` where the result is computed.
    pub body: Option<Part>,
    /// What replaces the variables bound in the body, from the left.
    pub arguments: &'static [Part],
}

const fn beta(
    op: Op,
    constructor: Op,
    values: &'static [Part],
    body: Part,
    arguments: &'static [Part],
) -> Beta {
    Beta { op, constructor: Some(constructor), values, body: Some(body), arguments }
}

const FIELD: &[Part] = &[&[0, 0]];
const FIELDS: &[Part] = &[&[0, 0], &[0, 1]];

pub static BETAS: [Beta; 16] = [
    // (ƛ x ⇒ N) · V —→ N [ x := V ]
    beta(Op::App, Op::Lam, &[&[1]], &[0, 0], &[&[1]]),
    // case `zero [zero⇒ M |suc x ⇒ N ] —→ M
    beta(Op::Case, Op::Zero, &[], &[1], &[]),
    // case `suc V [zero⇒ M |suc x ⇒ N ] —→ N [ x := V ]
    beta(Op::Case, Op::Suc, FIELD, &[2], FIELD),
    // μ x ⇒ M —→ M [ x := μ x ⇒ M ]
    Beta { op: Op::Mu, constructor: None, values: &[], body: Some(&[0]), arguments: &[&[]] },
    // if true then M else N ⟹ M
    beta(Op::If, Op::True, &[], &[1], &[]),
    // if false then M else N ⟹ N
    beta(Op::If, Op::False, &[], &[2], &[]),
    // con c `* con d —→ con (c * d)
    Beta { op: Op::Mul, constructor: Some(Op::Con), values: &[], body: None, arguments: &[] },
    // `let x `= V `in N —→ N [ x := V ]
    Beta { op: Op::Let, constructor: None, values: &[&[0]], body: Some(&[1]), arguments: &[&[0]] },
    // `proj₁ `⟨ V , W ⟩ —→ V
    beta(Op::Proj1, Op::Pair, FIELDS, &[0, 0], &[]),
    // `proj₂ `⟨ V , W ⟩ —→ W
    beta(Op::Proj2, Op::Pair, FIELDS, &[0, 1], &[]),
    // case× `⟨ V , W ⟩ [⟨ x , y ⟩⇒ N ] —→ N [ x := V ][ y := W ]
    beta(Op::CasePair, Op::Pair, FIELDS, &[1], FIELDS),
    // case⊎ (`inj₁ V) [inj₁ x ⇒ M |inj₂ y ⇒ N ] —→ M [ x := V ]
    beta(Op::CaseSum, Op::Inj1, FIELD, &[1], FIELD),
    // case⊎ (`inj₂ W) [inj₁ x ⇒ M |inj₂ y ⇒ N ] —→ N [ y := W ]
    beta(Op::CaseSum, Op::Inj2, FIELD, &[2], FIELD),
    // case⊤ `tt [tt⇒ M ] —→ M
    beta(Op::CaseUnit, Op::Unit, &[], &[1], &[]),
    // caseL `[] [[]⇒ M | x ∷ xs ⇒ N ] —→ M
    beta(Op::CaseList, Op::Nil, &[], &[1], &[]),
    // caseL (V `∷ W) [[]⇒ M | x ∷ xs ⇒ N ] —→ N [ x := V ][ xs := W ]
    beta(Op::CaseList, Op::Cons, FIELDS, &[2], FIELDS),
];

impl Beta {
    /// The rule whose left-hand side has this term's shape, whether or not its parts are values.
    pub fn matching(term: &Term) -> Option<&'static Beta> {
        let (op, first) = (term.op(), term.child(0)?.op());
        let rule = BETAS.iter().find(|rule| rule.op == op && rule.constructor.is_none_or(|c| c == first))?;
        (rule.body.is_some() || term.child(1)?.op() == Op::Con).then_some(rule)
    }

    pub fn rule(&self) -> Rule {
        Rule::Beta(self.op, self.constructor)
    }

    /// What a matching redex reduces to. `None` if it is a number past [`limits::NUMBER_BITS`].
    pub fn contract(&self, redex: &Term) -> Option<Term> {
        let Some(body) = self.body else {
            return match (redex.child(0)?.unfolded().node(), redex.child(1)?.unfolded().node()) {
                (Node::Con(c), Node::Con(d)) => {
                    Some(c * d).filter(|n| n.bits() <= limits::NUMBER_BITS).map(Term::con)
                }
                _ => None,
            };
        };
        let arguments: Option<Vec<Term>> = self.arguments.iter().map(|part| redex.at(part)).collect();
        let (body, arguments) = (redex.at(body)?, arguments?);
        Some(if arguments.is_empty() { body } else { body.instantiate(&arguments) })
    }
}
