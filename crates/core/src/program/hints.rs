//! What to try for a name that means nothing.

use super::modules::MODULES;
use super::reader::Reader;
use super::scope::Meaning;
use crate::Name;
use crate::diagnostic::Span;
use crate::suggest::nearest;
use crate::syntax::words;

/// Only so many unknown names get a suggestion: each costs a look at every declared name.
const SUGGESTIONS: usize = 100;

impl Reader<'_> {
    /// What to try for a name at `span` that nothing binds. `bound` are the variables near it.
    pub fn suggestion(&self, name: &str, span: Span, bound: &[Name]) -> Option<String> {
        if self.defined.contains(name) && self.undeclared.contains(&span.start) {
            return Some(format!(
                "a definition can be used only below itself; for recursion, write μ {name} ⇒ … or mu {name}. …"
            ));
        }
        if matches!(self.scope.get(name), Some(Meaning::Term { .. })) {
            return Some(format!(
                "a quoted or backticked name is always a variable; for the definition, write {name} bare"
            ));
        }
        if let Some(word) = words::constructs().find(|word| word.strip_prefix('`') == Some(name)) {
            return Some(format!("for the construct, write {word} with no space or quotes"));
        }
        if self.suggestions.replace(self.suggestions.get() + 1) > SUGGESTIONS {
            return None;
        }
        let terms = self
            .scope
            .iter()
            .filter(|(_, meaning)| matches!(meaning, Meaning::Term { .. }))
            .map(|(name, _)| &**name);
        let declared = nearest(name, terms.chain(bound.iter().map(|name| &**name)));
        let in_book = MODULES
            .iter()
            .filter(|module| self.calculus().is_none() || module.calculus == self.calculus())
            .find(|module| module.names().any(|defined| defined == name));
        let import =
            in_book.map(|module| format!("the book defines it: add the line open import {}", module.name));
        let near = |near| format!("did you mean {near}?");
        declared
            .map(near)
            .or(import)
            .or_else(|| nearest(name, words::constructs()).filter(|_| name.len() > 2).map(near))
    }
}
