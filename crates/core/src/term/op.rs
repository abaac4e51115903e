//! The constructs of all the calculi, and the variables that they bind.

/// A construct. Each is shown in its chapter's notation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Op {
    /// `` ` x ``
    Var,
    /// `ƛ x ⇒ N`
    Lam,
    /// `L · M`
    App,
    /// `` `zero ``
    Zero,
    /// `` `suc M ``
    Suc,
    /// `case L [zero⇒ M |suc x ⇒ N ]`
    Case,
    /// `μ x ⇒ M`
    Mu,
    /// `true`
    True,
    /// `false`
    False,
    /// `if L then M else N`
    If,
    /// `con c`
    Con,
    /// ``L `* M``
    Mul,
    /// `` `let x `= M `in N ``
    Let,
    /// `` `⟨ M , N ⟩ ``
    Pair,
    /// `` `proj₁ L ``
    Proj1,
    /// `` `proj₂ L ``
    Proj2,
    /// `case× L [⟨ x , y ⟩⇒ N ]`
    CasePair,
    /// `` `inj₁ M ``
    Inj1,
    /// `` `inj₂ N ``
    Inj2,
    /// `case⊎ L [inj₁ x ⇒ M |inj₂ y ⇒ N ]`
    CaseSum,
    /// `` `tt ``
    Unit,
    /// `case⊤ L [tt⇒ M ]`
    CaseUnit,
    /// `case⊥ L []`
    CaseEmpty,
    /// `` `[] ``
    Nil,
    /// ``M `∷ N``
    Cons,
    /// `caseL L [[]⇒ M | x ∷ xs ⇒ N ]`
    CaseList,
    /// `M ↓ A`
    Down,
    /// `M ↑`
    Up,
}

impl Op {
    /// Every construct, in the book's order.
    #[rustfmt::skip]
    pub const ALL: [Op; 28] = [
        Op::Var, Op::Lam, Op::App, Op::Zero, Op::Suc, Op::Case, Op::Mu, Op::True, Op::False, Op::If,
        Op::Con, Op::Mul, Op::Let, Op::Pair, Op::Proj1, Op::Proj2, Op::CasePair, Op::Inj1, Op::Inj2,
        Op::CaseSum, Op::Unit, Op::CaseUnit, Op::CaseEmpty, Op::Nil, Op::Cons, Op::CaseList, Op::Down,
        Op::Up,
    ];

    /// The head of the canonical form, and how many variables are bound in each child.
    const fn shape(self) -> (&'static str, &'static [u32]) {
        match self {
            Op::Var => ("var", &[]),
            Op::Lam => ("lam", &[1]),
            Op::App => ("app", &[0, 0]),
            Op::Zero => ("zero", &[]),
            Op::Suc => ("suc", &[0]),
            Op::Case => ("case", &[0, 0, 1]),
            Op::Mu => ("mu", &[1]),
            Op::True => ("true", &[]),
            Op::False => ("false", &[]),
            Op::If => ("if", &[0, 0, 0]),
            Op::Con => ("con", &[]),
            Op::Mul => ("mul", &[0, 0]),
            Op::Let => ("let", &[0, 1]),
            Op::Pair => ("pair", &[0, 0]),
            Op::Proj1 => ("proj1", &[0]),
            Op::Proj2 => ("proj2", &[0]),
            Op::CasePair => ("case-pair", &[0, 2]),
            Op::Inj1 => ("inj1", &[0]),
            Op::Inj2 => ("inj2", &[0]),
            Op::CaseSum => ("case-sum", &[0, 1, 1]),
            Op::Unit => ("unit", &[]),
            Op::CaseUnit => ("case-unit", &[0, 0]),
            Op::CaseEmpty => ("case-empty", &[0]),
            Op::Nil => ("nil", &[]),
            Op::Cons => ("cons", &[0, 0]),
            Op::CaseList => ("case-list", &[0, 0, 2]),
            Op::Down => ("down", &[0]),
            Op::Up => ("up", &[0]),
        }
    }

    /// The construct's word in canonical forms.
    pub const fn id(self) -> &'static str {
        self.shape().0
    }

    /// For each child, how many variables the construct binds in it.
    pub const fn binds(self) -> &'static [u32] {
        self.shape().1
    }

    pub const fn arity(self) -> usize {
        self.binds().len()
    }

    /// Which of the construct's binders, counted from the left, scope over this child.
    pub fn binders_of(self, child: usize) -> std::ops::Range<usize> {
        let first = self.binds()[..child].iter().sum::<u32>() as usize;
        first..first + self.binds()[child] as usize
    }

    pub fn binder_count(self) -> usize {
        self.binds().iter().sum::<u32>() as usize
    }
}
