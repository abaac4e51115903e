//! Breaking printed terms into lines, where the book would.
//!
//! ```text
//! (ƛ "m" ⇒ ƛ "n" ⇒
//!   case ` "m"
//!     [zero⇒ ` "n"
//!     |suc "m" ⇒ `suc (plus · ` "m" · ` "n") ])
//!   · two · two
//! ```

use unicode_width::UnicodeWidthStr;

use super::line::{Ink, Line, Run};
use crate::print::{Piece, Printed, Role};

/// When a line breaks at a space.
#[derive(Clone, Copy, PartialEq)]
enum Break {
    /// Before a judgement's type, or the right side of a relation: if what follows does not fit.
    Relation,
    /// Before a branch: if the whole construct does not fit.
    Branch,
    /// Before an operator or a subterm: if that does not fit.
    Part,
    /// If not even the beginning of what follows fits.
    Late,
    /// If the next word does not fit.
    Forced,
}

/// A subterm, between its `Enter` and its `Leave`.
#[derive(Clone, Copy, Default)]
struct Group {
    /// The column at which it would begin and end on one endless line.
    start: usize,
    end: usize,
    depth: usize,
    children: usize,
}

fn word(piece: Option<&Piece>) -> &str {
    if let Some(Piece::Token(token)) = piece { &token.text } else { "" }
}

fn is_operator(word: &str) -> bool {
    matches!(word, "·" | "·ᵀ" | "`*" | "*" | "`∷" | "::" | ",")
}

fn break_at(pieces: &[Piece], at: usize, group: Group) -> Break {
    let (before, after) = (at.checked_sub(1).and_then(|at| pieces.get(at)), &pieces[at + 1..]);
    let follows = |role| matches!(before, Some(Piece::Token(token)) if token.role == role);
    let is_bracketed = word(after.first()) == "(";
    let is_child = matches!(after.get(usize::from(is_bracketed)), Some(Piece::Enter(_)));
    // A proof has the brackets of a premise inside it.
    let is_bracketed = is_bracketed || (follows(Role::Rule) && word(after.get(1)) == "(");
    let binds = matches!(word(after.get(1)), "ƛ" | "μ" | "λ[" | "λᵀ" | "\\" | "mu" | "`suc");
    match word(after.first()) {
        _ if follows(Role::Comment) => Break::Forced,
        "⦂" | "∶" | "∈" | ":" | "↑" | "↓" | "—↠" | "⟹*" | "≡"
            if group.depth == 0 && !follows(Role::Binder) =>
        {
            Break::Relation
        }
        "then" | "else" | "`in" | "in" => Break::Branch,
        next if next.starts_with('|') || (next.starts_with('[') && next != "[]") => Break::Branch,
        next if is_operator(next) => Break::Part,
        _ if is_operator(word(before)) || word(before).starts_with('[') => Break::Forced,
        _ if is_child && group.children == 1 && (is_bracketed || binds) => Break::Late,
        _ if matches!(word(before), "case" | "`case" | "if" | "ifᵀ" | "`⟨") => Break::Late,
        _ if is_child => Break::Part,
        _ if follows(Role::Type) && matches!(word(before), "⇒" | "->") => Break::Late,
        _ => Break::Forced,
    }
}

/// The groups, and for each piece its column on one endless line and the group that it is in.
fn measure(pieces: &[Piece]) -> (Vec<Group>, Vec<(usize, usize)>) {
    let (mut groups, mut open, mut column) = (vec![Group::default()], vec![0], 0);
    let mut places = Vec::with_capacity(pieces.len());
    for piece in pieces {
        let group = open.last().copied().unwrap_or(0);
        places.push((column, group));
        match piece {
            Piece::Token(token) => column += token.text.width(),
            Piece::Space => column += 1,
            Piece::Enter(_) | Piece::Skip(_) => {
                groups[group].children += 1;
                groups.push(Group { start: column, end: column, depth: open.len(), children: 0 });
                open.push(groups.len() - 1);
            }
            Piece::Leave => groups[open.pop().unwrap_or(0)].end = column,
        }
    }
    groups[0].end = column;
    (groups, places)
}

/// For each space, its kind and the column up to which text must fit for the line to go on.
fn breaks(pieces: &[Piece], groups: &[Group], places: &[(usize, usize)]) -> Vec<(Break, usize)> {
    let end = groups[0].end;
    let mut found = vec![(Break::Forced, end); pieces.len()];
    let (mut next_space, mut next_choice) = (end, end);
    // The later breaks that no break of a lower rank hides, the nearest last.
    let mut later: Vec<(usize, usize)> = Vec::new();
    for at in (0..pieces.len()).rev().filter(|&at| pieces[at] == Piece::Space) {
        let (column, group) = (places[at].0, groups[places[at].1]);
        let kind = break_at(pieces, at, group);
        let reach = match kind {
            Break::Forced => next_space,
            Break::Late => next_choice,
            _ => {
                let rank = if kind == Break::Relation { 0 } else { group.depth + 1 };
                while later.pop_if(|(other, _)| *other > rank).is_some() {}
                let reach = later.last().map_or(end, |&(_, column)| column);
                later.push((rank, column));
                if kind == Break::Branch { reach.max(group.end) } else { reach }
            }
        };
        found[at] = (kind, reach);
        next_space = column;
        next_choice = if kind == Break::Forced { next_choice } else { column };
    }
    found
}

/// Which pieces spell the subterm at a path, or the name of the definition that it lies in.
fn marks(pieces: &[Piece], redex: &[u8]) -> Vec<bool> {
    // For each open group, how far along the path it is, if it is on it.
    let mut along = vec![Some(0)];
    let mark = |piece: &Piece| {
        let here = along.last().copied().flatten();
        match piece {
            Piece::Enter(child) => along.push(here.and_then(|depth| match redex.get(depth) {
                None => Some(depth),
                Some(next) => (next == child).then_some(depth + 1),
            })),
            Piece::Skip(steps) => along.push(here.map(|depth| depth + steps)),
            Piece::Leave => drop(along.pop()),
            Piece::Token(token) if token.role == Role::Definition => return here.is_some(),
            _ => {}
        }
        here.is_some_and(|depth| depth >= redex.len())
    };
    pieces.iter().map(mark).collect()
}

/// Lines of at most `width` cells, as far as single words allow. The first is indented by `indent`,
/// and the others by more.
pub fn wrap(printed: &Printed, redex: Option<&[u8]>, indent: usize, width: usize) -> Vec<Line> {
    let pieces = &printed.pieces[..];
    let (groups, places) = measure(pieces);
    let breaks = breaks(pieces, &groups, &places);
    let marks = redex.map(|redex| marks(pieces, redex));
    let (mut lines, mut line) = (Vec::new(), Line { indent, runs: Vec::new() });
    // The indent of the line on which each open group began.
    let mut indents = vec![indent];
    // Where this line begins on the endless one, and the start of the group that broke it.
    let (mut origin, mut broken) = (0, None);
    let mut is_spaced = false;
    for (at, piece) in pieces.iter().enumerate() {
        match piece {
            Piece::Token(token) => {
                let is_redex = marks.as_ref().is_some_and(|marks| marks[at]);
                let run = Run { text: token.text.clone(), ink: Ink::of(token.role), is_redex };
                line.push(std::mem::take(&mut is_spaced), run);
            }
            Piece::Enter(_) | Piece::Skip(_) => indents.push(line.indent),
            Piece::Leave => drop(indents.pop()),
            Piece::Space => {
                let ((kind, reach), (column, group)) = (breaks[at], places[at]);
                let next = (indents.last().unwrap_or(&indent) + 2).min(indent + 2.max(width / 2));
                let gains = line.indent + column - origin > next + 2;
                let start = groups[group].start;
                // What follows a part of several lines would be lost at the end of the last.
                let follows_lines = match kind {
                    Break::Branch | Break::Relation => broken.is_some_and(|broken| broken >= start),
                    Break::Part => broken.is_some_and(|broken| broken > start),
                    _ => false,
                };
                is_spaced = !(follows_lines || (gains && line.indent + reach - origin > width));
                if !is_spaced {
                    lines.push(std::mem::replace(&mut line, Line { indent: next, runs: Vec::new() }));
                    (origin, broken) = (column + 1, Some(start));
                }
            }
        }
    }
    lines.push(line);
    lines
}

/// A sentence, ready to be wrapped.
pub fn prose(text: &str) -> Printed {
    let words = text.split_whitespace().flat_map(|word| [Piece::Space, Piece::token(word, Role::Comment)]);
    Printed { pieces: words.skip(1).collect(), shortened: false }
}

/// A sentence in lines that are flush left.
pub fn paragraph(printed: &Printed, width: usize) -> Vec<Line> {
    wrap(printed, None, 0, width).into_iter().map(|line| Line { indent: 0, ..line }).collect()
}
