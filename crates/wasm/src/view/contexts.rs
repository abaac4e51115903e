//! The contexts of a tree, in full or by name.

use stlc_core::calculus::Style;
use stlc_core::context::Context;
use stlc_core::print::{Binding, Piece, Printer, Token, subscript};

use super::text::Text;

pub struct Contexts {
    printer: Printer<'static>,
    /// There is room to write every context in full.
    spelled: bool,
    /// `Γ₁`, `Γ₂` and so on, and the equations that define them.
    named: Vec<Context>,
    pub definitions: Vec<Text>,
}

fn name(number: usize, role: &'static str) -> Text {
    let name = format!("Γ{}", subscript(number + 1));
    Text::default().token(&name, role, Some(name.clone()))
}

impl Contexts {
    pub fn new(style: Style, spelled: bool) -> Contexts {
        let printer = Printer { budget: 40, ..Printer::new(style) };
        Contexts { printer, spelled, named: Vec::new(), definitions: Vec::new() }
    }

    /// A context in full, or else by a name, which its first use defines. `key` gives that of the entry
    /// at a place.
    pub fn write(&mut self, context: &Context, key: &dyn Fn(usize) -> String) -> Text {
        let entries = |start: Text, length: usize| {
            self.printer.context_over("", length, context).pieces[1..].iter().fold(start, |text, piece| {
                match piece {
                    Piece::Token(Token { binding: Some(Binding::Context(place)), .. }) => {
                        text.leaf(piece, Some(key(*place)))
                    }
                    _ => text.leaf(piece, None),
                }
            })
        };
        if self.spelled || context.is_empty() {
            return entries(Text::default().plain("∅"), 0);
        }
        let number = self.named.iter().position(|named| named == context).unwrap_or_else(|| {
            let mut prefixes: Vec<_> =
                std::iter::successors(Some(context), |c| Some(&c.last()?.rest)).collect();
            prefixes.reverse();
            let bases =
                self.named.iter().enumerate().filter(|(_, base)| prefixes.get(base.len()) == Some(base));
            let (base, length) = match bases.max_by_key(|(_, base)| base.len()) {
                Some((number, base)) => (name(number, "context"), base.len()),
                None => (Text::default().plain("∅"), 0),
            };
            self.definitions.push(entries(name(self.named.len(), "defined").plain(" = ").then(base), length));
            self.named.push(context.clone());
            self.named.len() - 1
        });
        name(number, "context")
    }
}
