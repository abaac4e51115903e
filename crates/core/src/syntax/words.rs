//! The words for constructs and types. They are ordinary names, so a source may define its own `true`.

use crate::term::Op;
use crate::types::Former;

const CONSTRUCTS: &[(Op, &[&str])] = &[
    (Op::Lam, &["ƛ_"]),
    (Op::Mu, &["μ_"]),
    (Op::Zero, &["`zero", "zero"]),
    (Op::Suc, &["`suc_", "suc", "succ"]),
    (Op::Case, &["case", "`case"]),
    (Op::True, &["true", "trueᵀ"]),
    (Op::False, &["false", "falseᵀ"]),
    (Op::Con, &["con"]),
    (Op::Let, &["`let"]),
    (Op::Proj1, &["`proj₁", "`proj1", "proj₁", "fst"]),
    (Op::Proj2, &["`proj₂", "`proj2", "proj₂", "snd"]),
    (Op::CasePair, &["case×"]),
    (Op::Inj1, &["`inj₁", "`inj1", "inj₁", "inl"]),
    (Op::Inj2, &["`inj₂", "`inj2", "inj₂", "inr"]),
    (Op::CaseSum, &["case⊎"]),
    (Op::Unit, &["`tt", "tt", "unit"]),
    (Op::CaseUnit, &["case⊤", "`case⊤"]),
    (Op::CaseEmpty, &["case⊥", "absurd"]),
    (Op::Nil, &["`[]", "[]", "nil"]),
    (Op::CaseList, &["caseL"]),
];

/// `Nat` is missing, because what it means depends on the calculus.
const FORMERS: &[(Former, &[&str])] = &[
    (Former::Nat, &["`ℕ", "ℕ", "`N"]),
    (Former::Bool, &["𝔹", "`𝔹", "Bool"]),
    (Former::Unit, &["`⊤", "⊤", "Unit"]),
    (Former::Empty, &["`⊥", "⊥", "Empty"]),
    (Former::List, &["`List", "List"]),
    (Former::Star, &["★"]),
];

/// Words that have a meaning in some places, and so are not safe as bare variables.
const KEYWORDS: &[&str] = &[
    "if",
    "ifᵀ",
    "then",
    "else",
    "of",
    "let",
    "in",
    "mu",
    "lambda",
    "varᵀ",
    "where",
    "begin",
    "rename",
    "forall",
    "S",
    "Z",
    "_",
    "∅",
    "Value",
    "Normal",
    "Neutral",
    "eval",
    "synthesize",
    "inherit",
];

/// The words that begin a declaration of Agda's own.
pub(crate) const AGDA: &[&str] = &[
    "module",
    "open",
    "import",
    "data",
    "record",
    "postulate",
    "infix",
    "infixl",
    "infixr",
    "pattern",
    "syntax",
    "variable",
    "primitive",
    "macro",
    "unquoteDecl",
];

/// The words that open a block of ordinary declarations.
pub(crate) const BLOCKS: &[&str] = &["private", "mutual", "abstract", "instance"];

fn find<T: Copy>(table: &[(T, &[&str])], word: &str) -> Option<T> {
    table.iter().find(|(_, words)| words.contains(&word)).map(|&(found, _)| found)
}

/// The construct that a word stands for, when it is applied to its parts.
pub fn construct(word: &str) -> Option<Op> {
    find(CONSTRUCTS, word)
}

pub fn former(word: &str) -> Option<Former> {
    find(FORMERS, word)
}

/// The words for constructs, for completion and for suggestions.
pub fn constructs() -> impl Iterator<Item = &'static str> {
    CONSTRUCTS.iter().flat_map(|(_, words)| words.iter().map(|word| word.trim_end_matches('_')))
}

pub(crate) fn is_case(word: &str) -> bool {
    matches!(
        word.trim_start_matches('`'),
        "case" | "case′" | "case'" | "case×" | "case⊎" | "case⊤" | "case⊥" | "caseL"
    )
}

pub(crate) fn is_keyword(word: &str) -> bool {
    KEYWORDS.contains(&word) || is_case(word)
}

/// The word has a meaning of its own in some term, type or claim.
pub(crate) fn is_known(word: &str) -> bool {
    let others = ["Nat", "S_", "gas", "steps", "done", "out-of-gas", "yes", "no"];
    is_keyword(word) || construct(word).is_some() || former(word).is_some() || others.contains(&word)
}

/// The name can be written without quotes wherever a variable can stand.
pub fn is_plain_name(name: &str) -> bool {
    super::lexer::is_identifier(name) && !is_keyword(name) && !AGDA.contains(&name) && !BLOCKS.contains(&name)
}
