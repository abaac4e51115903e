//! Users' text, made safe and short enough for any document.

use crate::print::{Piece, Printed, Role};

/// Characters of a name, or of a number on one line.
const LONGEST_WORD: usize = 80;

/// Shortens endless names, lets long numbers run over several lines, and
/// replaces the characters that would act on a terminal or spoil XML.
pub fn legible(mut printed: Printed) -> Printed {
    let acts = |c: char| {
        c.is_control()
            || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
    };
    for piece in std::mem::take(&mut printed.pieces) {
        let Piece::Token(mut token) = piece else {
            printed.pieces.push(piece);
            continue;
        };
        while token.role == Role::Constant && token.text.is_ascii() && token.text.len() > LONGEST_WORD {
            let rest = token.text.split_off(LONGEST_WORD);
            printed
                .pieces
                .extend([Piece::token(std::mem::replace(&mut token.text, rest), token.role), Piece::Space]);
        }
        if let Some((end, _)) = token.text.char_indices().nth(LONGEST_WORD) {
            token.text = format!("{}…", &token.text[..end]);
            printed.shortened = true;
        }
        if token.text.contains(acts) {
            token.text = token.text.replace(acts, "\u{fffd}");
        }
        printed.pieces.push(Piece::Token(token));
    }
    printed
}
