//! The typing rules. Each construct has exactly one, so a term decides the shape of its derivation.

use crate::calculus::Calculus;
use crate::term::Op;
use crate::types::Former;

/// A type in a rule.
#[derive(Clone, Copy, Debug)]
pub enum Pattern {
    /// The rule's letter `A`, `B` or `C`, by number.
    Letter(usize),
    Formed(Former, &'static [Pattern]),
}

impl Pattern {
    pub fn mentions(&self, letter: usize) -> bool {
        match self {
            Pattern::Letter(own) => *own == letter,
            Pattern::Formed(_, parts) => parts.iter().any(|part| part.mentions(letter)),
        }
    }
}

/// How many letters a rule can have.
pub const LETTERS: usize = 3;

/// What a rule asks of one child: its type, in a context extended by variables of these types.
#[derive(Clone, Copy, Debug)]
pub struct Premise {
    pub binds: &'static [Pattern],
    pub ty: Pattern,
}

/// The letter `A` is also the variable's type in a variable's rule, and the `A` of `M ↓ A`.
#[derive(Clone, Copy, Debug)]
pub struct TypingRule {
    pub premises: &'static [Premise],
    pub conclusion: Pattern,
}

const A: Pattern = Pattern::Letter(0);
const B: Pattern = Pattern::Letter(1);
const C: Pattern = Pattern::Letter(2);
const NAT: Pattern = Pattern::Formed(Former::Nat, &[]);
const BOOL: Pattern = Pattern::Formed(Former::Bool, &[]);
const PRIM: Pattern = Pattern::Formed(Former::Prim, &[]);
const UNIT: Pattern = Pattern::Formed(Former::Unit, &[]);
const EMPTY: Pattern = Pattern::Formed(Former::Empty, &[]);
const STAR: Pattern = Pattern::Formed(Former::Star, &[]);
const A_TO_B: Pattern = Pattern::Formed(Former::Fun, &[A, B]);
const A_TIMES_B: Pattern = Pattern::Formed(Former::Product, &[A, B]);
const A_PLUS_B: Pattern = Pattern::Formed(Former::Sum, &[A, B]);
const LIST_A: Pattern = Pattern::Formed(Former::List, &[A]);

/// `rule!([A] B => A_TO_B)` has one premise, of type `B` under a binder of type `A`.
macro_rules! rule {
    ($([$($bound:ident),*] $ty:ident),* => $conclusion:ident) => {
        TypingRule { premises: &[$(Premise { binds: &[$($bound),*], ty: $ty }),*], conclusion: $conclusion }
    };
}

pub fn rule(op: Op, calculus: Calculus) -> TypingRule {
    let untyped = calculus == Calculus::Untyped;
    match op {
        // With one type, typing only checks scope.
        Op::Lam if untyped => rule!([STAR] STAR => STAR),
        Op::App if untyped => rule!([] STAR, [] STAR => STAR),

        //  Γ ∋ x ⦂ A
        // ─────────── ⊢`
        // Γ ⊢ ` x ⦂ A
        Op::Var => rule!(=> A),
        //  Γ , x ⦂ A ⊢ N ⦂ B
        // ─────────────────── ⊢ƛ
        // Γ ⊢ ƛ x ⇒ N ⦂ A ⇒ B
        Op::Lam => rule!([A] B => A_TO_B),
        // Γ ⊢ L ⦂ A ⇒ B    Γ ⊢ M ⦂ A
        // ────────────────────────── _·_
        //       Γ ⊢ L · M ⦂ B
        Op::App => rule!([] A_TO_B, [] A => B),
        Op::Zero => rule!(=> NAT),
        Op::Suc => rule!([] NAT => NAT),
        // Γ ⊢ L ⦂ `ℕ    Γ ⊢ M ⦂ A    Γ , x ⦂ `ℕ ⊢ N ⦂ A
        // ───────────────────────────────────────────── ⊢case
        //     Γ ⊢ case L [zero⇒ M |suc x ⇒ N ] ⦂ A
        Op::Case => rule!([] NAT, [] A, [NAT] A => A),
        // Γ , x ⦂ A ⊢ M ⦂ A
        // ───────────────── ⊢μ
        //  Γ ⊢ μ x ⇒ M ⦂ A
        Op::Mu => rule!([A] A => A),

        Op::True | Op::False => rule!(=> BOOL),
        // Γ ⊢ L ∶ 𝔹    Γ ⊢ M ∶ A    Γ ⊢ N ∶ A
        // ─────────────────────────────────── 𝔹-E
        //     Γ ⊢ if L then M else N ∶ A
        Op::If => rule!([] BOOL, [] A, [] A => A),

        Op::Con => rule!(=> PRIM),
        Op::Mul => rule!([] PRIM, [] PRIM => PRIM),
        // Γ ⊢ M ⦂ A    Γ , x ⦂ A ⊢ N ⦂ B
        // ────────────────────────────── `let
        //   Γ ⊢ `let x `= M `in N ⦂ B
        Op::Let => rule!([] A, [A] B => B),
        Op::Pair => rule!([] A, [] B => A_TIMES_B),
        Op::Proj1 => rule!([] A_TIMES_B => A),
        Op::Proj2 => rule!([] A_TIMES_B => B),
        Op::CasePair => rule!([] A_TIMES_B, [A, B] C => C),
        Op::Inj1 => rule!([] A => A_PLUS_B),
        Op::Inj2 => rule!([] B => A_PLUS_B),
        Op::CaseSum => rule!([] A_PLUS_B, [A] C, [B] C => C),
        Op::Unit => rule!(=> UNIT),
        Op::CaseUnit => rule!([] UNIT, [] A => A),
        Op::CaseEmpty => rule!([] EMPTY => A),
        Op::Nil => rule!(=> LIST_A),
        Op::Cons => rule!([] A, [] LIST_A => LIST_A),
        Op::CaseList => rule!([] LIST_A, [] B, [A, LIST_A] B => B),

        //    Γ ⊢ M ↓ A            Γ ⊢ M ↑ A    A ≡ B
        // ─────────────── ⊢↓      ────────────────── ⊢↑
        // Γ ⊢ (M ↓ A) ↑ A           Γ ⊢ (M ↑) ↓ B
        Op::Down | Op::Up => rule!([] A => A),
    }
}

/// Which way the type flows in a judgement of chapter Inference.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// `Γ ⊢ M ↑ A`: the term gives the type.
    Synthesise,
    /// `Γ ⊢ M ↓ A`: the type is given.
    Inherit,
}

impl Direction {
    /// The direction of a construct's conclusion: `Term⁺` or `Term⁻`.
    pub fn of(op: Op) -> Direction {
        if matches!(op, Op::Var | Op::App | Op::Down) { Direction::Synthesise } else { Direction::Inherit }
    }

    /// The direction of the premise for a child.
    pub fn of_child(op: Op, child: usize) -> Direction {
        match (op, child) {
            (Op::App | Op::Case | Op::Up, 0) => Direction::Synthesise,
            _ => Direction::Inherit,
        }
    }

    pub fn arrow(self) -> &'static str {
        if self == Direction::Synthesise { "↑" } else { "↓" }
    }
}
