//! Printing a type.

use super::spelling::{Slot, former};
use super::{Piece, Printed, Printer, Role, share};
use crate::types::{Shape, Type};

enum Task<'a> {
    Piece(Piece),
    Type { ty: &'a Type, level: u8, budget: usize },
}

/// In brackets if it binds more loosely than `level`.
pub(super) fn print(printer: &Printer, ty: &Type, level: u8) -> Printed {
    let mut out = Printed::default();
    let mut tasks = vec![Task::Type { ty, level, budget: printer.budget }];
    while let Some(task) = tasks.pop() {
        let (ty, level, budget) = match task {
            Task::Type { ty, level, budget } => (ty, level, budget),
            Task::Piece(piece) => {
                out.pieces.push(piece);
                continue;
            }
        };
        match ty.shape() {
            Shape::Letter(name) => out.pieces.push(Piece::token(&**name, Role::Type)),
            Shape::Generic(_) => out.pieces.push(Piece::token("_", Role::Type)),
            Shape::Formed(_, parts) if budget == 0 && !parts.is_empty() => {
                out.shortened = true;
                out.pieces.push(Piece::token("…", Role::Ellipsis));
            }
            Shape::Formed(head, parts) => {
                let spelling = former(*head, printer.style);
                let sizes: Vec<usize> = parts.iter().map(|part| part.size() as usize).collect();
                let shares = share(budget.saturating_sub(1), &sizes);
                if spelling.level < level {
                    out.pieces.push(Piece::token("(", Role::Type));
                    tasks.push(Task::Piece(Piece::token(")", Role::Type)));
                }
                let first = tasks.len();
                let mut next = parts.iter().zip(spelling.children).zip(shares);
                tasks.extend(spelling.slots().filter_map(|slot| match slot {
                    Slot::Word(word) => Some(Task::Piece(Piece::token(word, Role::Type))),
                    Slot::Space => Some(Task::Piece(Piece::Space)),
                    _ => next.next().map(|((ty, &level), budget)| Task::Type { ty, level, budget }),
                }));
                tasks[first..].reverse();
            }
        }
    }
    out
}
