//! The state of reading a source, and the way through its declarations.

use std::cell::Cell;

use super::answers::Blanks;
use super::foreign::{self, Sort};
use super::marks::Marks;
use super::modules::{MODULES, Module};
use super::places::Places;
use super::scope::{Meaning, Scope};
use super::{Item, ItemKind, Options, Program, highlight};
use crate::calculus::Calculus;
use crate::check::{Stop, Verdict};
use crate::diagnostic::{Code, Diagnostic, Lines, Severity, Span};
use crate::suggest::nearest;
use crate::syntax::layout::{Declaration, classify, split};
use crate::syntax::lexer::{Lexed, lex};
use crate::syntax::token::{Kind, Token, span_of};
use crate::syntax::tree::{Id, Tree};
use crate::syntax::{Format, parse, words};
use crate::{Map, Name, Set, limits};

/// Only so many unknown names get a suggestion: each costs a look at every declared name.
const SUGGESTIONS: usize = 100;

pub(super) struct Reader<'r> {
    pub options: &'r Options,
    pub tree: Tree,
    pub scope: Scope,
    pub places: Places,
    pub diagnostics: Vec<Diagnostic>,
    /// The calculus of the last of the book's modules that was named.
    pub module_calculus: Option<Calculus>,
    /// The source has `con` or `` `* ``, so `Nat` is the type of primitive numbers.
    pub has_primitives: bool,
    /// The source is an Agda module, and may hold any Agda.
    pub is_agda: bool,
    /// The text is not the user's source, but a prelude or a module of the book.
    pub is_importing: bool,
    /// A definition or claim is being read, and not a query.
    pub is_declaring: bool,
    /// How many `where` blocks are open.
    pub depth: usize,
    /// The variable that each `id 0` or `id "x"` is known as.
    pub identifiers: Map<Name, Name>,
    /// Every name that the source defines, above or below.
    pub defined: Set<Name>,
    /// Where a bare name stood that nothing had declared.
    pub undeclared: Set<usize>,
    suggestions: Cell<usize>,
    /// What each of the book's modules defines, once it has been read.
    modules: Map<&'static str, Vec<(Name, Meaning)>>,
    pub written: Written,
    /// Set where the holes in definitions are to be filled.
    pub blanks: Option<Blanks>,
}

/// What has been noticed in the declaration that is being read.
#[derive(Default)]
pub(super) struct Written {
    pub marks: Marks,
    /// The names bound by `∀`, or as parameters of a type abbreviation.
    pub quantified: Vec<Name>,
    pub context_names: Set<Name>,
    pub context_length: usize,
    /// The term has a substitution or an open definition in it, so free variables are no mistake.
    pub may_be_open: bool,
    /// A substitution or renaming that reading carried out.
    pub substitution: Option<Span>,
    pub missing_dot: Option<Span>,
    /// The first bare name that nothing binds or declares.
    pub undeclared: Option<Token>,
    /// The first definition used whose signature does not hold.
    pub unsound: Option<(Name, Span, Verdict)>,
    pub type_work: usize,
}

/// A signature, a definition, or the two together.
#[derive(Clone, Copy)]
pub(super) struct Entry<'a> {
    pub name: &'a Token,
    pub span: Span,
    pub signature: Option<&'a [Token]>,
    pub patterns: &'a [Token],
    pub body: Option<&'a [Token]>,
    pub locals: &'a [Token],
}

impl<'r> Reader<'r> {
    pub fn new(options: &'r Options) -> Self {
        Reader {
            options,
            tree: Tree::default(),
            scope: Scope::default(),
            places: Places::default(),
            diagnostics: Vec::new(),
            module_calculus: None,
            has_primitives: false,
            is_agda: false,
            is_importing: false,
            is_declaring: false,
            depth: 0,
            identifiers: Map::default(),
            written: Written::default(),
            blanks: None,
            defined: Set::default(),
            undeclared: Set::default(),
            suggestions: Cell::new(0),
            modules: Map::default(),
        }
    }

    pub fn program(&mut self, source: &str) -> Program {
        let options = self.options;
        if let Some(error) = options.prelude.as_ref().and_then(|prelude| self.import(prelude)) {
            let message = format!("the prelude has an error: {}", error.message);
            self.diagnostics.push(Diagnostic::error(error.code, Span::default(), message));
        }
        let (mut items, lexed) = self.source(source, options.format);
        let lines = Lines::new(source);
        items.iter_mut().for_each(|item| item.line = lines.line(item.span.start));
        let usable =
            self.scope.iter().filter(|(_, meaning)| !matches!(meaning, Meaning::Unusable(Verdict::Skipped)));
        Program {
            names: usable.map(|(name, meaning)| (name.clone(), highlight::role_of(meaning))).collect(),
            tokens: lexed.map_or(Vec::new(), |lexed| highlight::tokens(&lexed, &self.scope)),
            items,
            diagnostics: std::mem::take(&mut self.diagnostics),
            places: std::mem::take(&mut self.places),
        }
    }
}

impl Item {
    pub(super) fn new(kind: ItemKind, name: Name, span: Span) -> Item {
        let verdict = (kind == ItemKind::Skipped).then_some(Verdict::Skipped);
        Item {
            kind,
            name,
            span,
            line: 0,
            verdict,
            query: None,
            statement: None,
            holes: Vec::new(),
            diagnostics: 0..0,
            latent: None,
        }
    }
}

impl Reader<'_> {
    /// The calculus, if the user or an import has set one.
    pub fn calculus(&self) -> Option<Calculus> {
        self.options.calculus.or(self.module_calculus)
    }

    pub fn parse(&mut self, tokens: &[Token], before: Span) -> Result<Id, Stop> {
        Ok(parse(&mut self.tree, tokens, before)?)
    }

    fn source(&mut self, source: &str, format: Option<Format>) -> (Vec<Item>, Option<Lexed>) {
        if source.len() > limits::SOURCE_BYTES {
            let message = format!("the source is longer than the limit of {} bytes", limits::SOURCE_BYTES);
            self.diagnostics.push(Diagnostic::error(Code::Limit, Span::default(), message));
            return (Vec::new(), None);
        }

        let known = self.scope.iter().map(|(name, _)| name.clone()).chain(Module::imported_names(source));
        let lexed = match lex(source, format.unwrap_or_else(|| Format::of_text(source)), known) {
            Ok(lexed) => lexed,
            Err(error) => {
                self.diagnostics.push(error);
                return (Vec::new(), None);
            }
        };
        let tokens = &lexed.tokens;
        let is_constant =
            |pair: &[Token]| pair[0].is_word("con") && matches!(pair[1].kind, Kind::Number | Kind::Open);
        self.has_primitives |= tokens.windows(2).any(is_constant)
            || tokens.iter().any(|token| token.kind == Kind::Times && &*token.text == "`*");
        if tokens.iter().any(|token| token.is_word("★"))
            && !tokens.iter().any(|token| token.is_word("module"))
        {
            self.module_calculus = Some(Calculus::Untyped);
        }
        let is_foreign = |tokens: &&[Token]| {
            matches!(classify(tokens), Declaration::Agda)
                && (tokens[0].is_word("module") || Module::named_by(tokens).is_none())
        };
        self.is_agda = split(tokens).iter().any(is_foreign);
        (self.block(tokens), Some(lexed))
    }

    /// Reads declarations that are not in the user's source, and gives their first error.
    fn import(&mut self, source: &str) -> Option<Diagnostic> {
        let (was_agda, was_importing, count) =
            (self.is_agda, std::mem::replace(&mut self.is_importing, true), self.diagnostics.len());
        self.source(source, None);
        (self.is_agda, self.is_importing) = (was_agda, was_importing);
        self.diagnostics.split_off(count).into_iter().find(Diagnostic::is_error)
    }

    /// The declarations of a source or of a `where` block.
    pub fn block(&mut self, tokens: &[Token]) -> Vec<Item> {
        let declarations: Vec<_> =
            split(tokens).into_iter().map(|tokens| (tokens, classify(tokens))).collect();
        let signatures = pair_up(&declarations);
        let clauses = declarations
            .iter()
            .filter(|(_, declaration)| self.depth == 0 && matches!(declaration, Declaration::Clause { .. }));
        self.defined.extend(clauses.map(|(tokens, _)| tokens[0].text.clone()));
        let paired: Set<(usize, &str)> = signatures
            .iter()
            .map(|(&clause, &signature)| (signature, &*declarations[clause].0[0].text))
            .collect();
        let mut items: Vec<Item> = Vec::new();
        for (at, &(tokens, declaration)) in declarations.iter().enumerate() {
            let (span, count, before) = (span_of(tokens), self.diagnostics.len(), items.len());
            let signature = signatures.get(&at).and_then(|&at| match declarations[at] {
                (tokens, Declaration::Signature { names, body }) => {
                    Some((body, (names.len() == 1).then(|| span_of(tokens))))
                }
                _ => None,
            });
            let entry = Entry {
                name: &tokens[0],
                span: signature.and_then(|(_, span)| span).map_or(span, |first| first.to(span)),
                signature: signature.map(|(body, _)| body),
                patterns: &[],
                body: None,
                locals: &[],
            };
            // The clauses of a skipped function are listed with its signature.
            let follows_skipped = items.last().is_some_and(|last| {
                last.kind == ItemKind::Skipped
                    || (last.name == tokens[0].text && last.kind == ItemKind::Claim)
            });
            match declaration {
                Declaration::Agda if tokens[0].kind == Kind::Dot && follows_skipped => {}
                Declaration::Agda => items.push(self.agda(tokens)),
                Declaration::Signature { names, body } => {
                    for name in names.iter().filter(|name| !paired.contains(&(at, &name.text))) {
                        items.push(self.entry(Entry { name, signature: Some(body), ..entry }));
                    }
                }
                Declaration::Clause { name, patterns, .. }
                    if signature.is_none()
                        && follows_skipped
                        && (self.is_agda || items.last().is_some_and(|last| last.name == name.text))
                        && !(patterns.is_empty() && name.kind == Kind::Name)
                        && !self.is_abbreviation(declaration) => {}
                Declaration::Clause { patterns, body, locals, .. } => {
                    items.push(self.entry(Entry { patterns, body: Some(body), locals, ..entry }))
                }
                Declaration::Expression
                    if follows_skipped
                        && foreign::is_clause_without_body(tokens)
                        && (self.is_agda || items.last().is_some_and(|last| last.name == tokens[0].text)) => {
                }
                Declaration::Expression => items.push(self.expression(tokens)),
            }
            match &mut items[before..] {
                [] => items
                    .last_mut()
                    .into_iter()
                    .filter(|_| !matches!(declaration, Declaration::Signature { .. }))
                    .for_each(|last| last.span = last.span.to(span)),
                new => new.iter_mut().for_each(|item| item.diagnostics = count..self.diagnostics.len()),
            }
        }
        items
    }

    /// `Ch A = (A ⇒ A) ⇒ A ⇒ A`, by its look.
    pub fn is_abbreviation(&self, declaration: Declaration) -> bool {
        let Declaration::Clause { name, patterns, body, .. } = declaration else { return false };
        let is_parameter = |token: &Token| token.kind == Kind::Name && super::types::is_letter(&token.text);
        let is_arrow =
            |token: &Token| matches!(token.kind, Kind::Arrow) || (token.kind == Kind::To && !self.is_agda);
        let is_type_word = |token: &Token| {
            token.kind == Kind::Name
                && (matches!(self.scope.get(&token.text), Some(Meaning::Type(..)))
                    || words::former(&token.text).is_some()
                    || token.is_word("Nat"))
        };
        let is_typish = |token: &Token| {
            is_arrow(token)
                || is_type_word(token)
                || is_parameter(token)
                || matches!(token.kind, Kind::Open | Kind::Close | Kind::Times | Kind::Plus)
        };
        let is_telling = |token: &Token| {
            is_arrow(token)
                || is_type_word(token)
                || (token.text.starts_with(char::is_uppercase)
                    && patterns.iter().any(|p| p.text == token.text))
        };
        name.kind == Kind::Name
            && patterns.iter().all(is_parameter)
            && body.iter().all(is_typish)
            && body.iter().any(is_telling)
    }

    /// Brings a module's example terms into scope. One that the user's calculus cannot express stays unusable.
    fn open(&mut self, module: &'static Module) {
        self.module_calculus = module.calculus;
        if let Some(meanings) = self.modules.get(module.name) {
            return meanings.iter().for_each(|(name, meaning)| self.scope.define(name, meaning.clone()));
        }
        module.sources.iter().for_each(|source| drop(self.import(source)));
        let meanings = module.names().filter_map(|name| Some((name.into(), self.scope.get(name)?.clone())));
        self.modules.insert(module.name, meanings.collect());
    }

    fn agda(&mut self, tokens: &[Token]) -> Item {
        match (Module::named_by(tokens), tokens) {
            (Some(module), [first, ..]) if first.is_word("module") => self.module_calculus = module.calculus,
            (Some(module), [first, ..]) if first.is_word("open") => self.open(module),
            (Some(module), [.., word, prefix]) if word.is_word("as") => {
                let (mark, calculus) = (self.scope.mark(), self.module_calculus);
                self.open(module);
                let meanings: Vec<_> = module
                    .names()
                    .filter_map(|name| {
                        Some((format!("{}.{name}", prefix.text), self.scope.get(name)?.clone()))
                    })
                    .collect();
                self.scope.restore(mark);
                self.module_calculus = calculus;
                meanings.into_iter().for_each(|(name, meaning)| self.scope.define(&name.into(), meaning));
            }
            _ => {}
        }
        for name in foreign::declared(tokens) {
            self.scope.define(&name.text, Meaning::Unusable(Verdict::Skipped));
        }
        let is_heading = |token: &&Token| {
            !(token.is_word("where")
                || token.is_word("using")
                || matches!(token.kind, Kind::Colon | Kind::Open | Kind::OpenBrace))
        };
        let mut name = String::new();
        for (at, token) in tokens.iter().take_while(is_heading).take(9).enumerate() {
            let is_apart = at > 0 && tokens[at - 1].span.end < token.span.start;
            name.extend([if is_apart { " " } else { "" }, &token.text]);
        }
        Item::new(ItemKind::Skipped, name.into(), span_of(tokens))
    }

    pub fn sort(&self, entry: &Entry) -> Option<Sort> {
        entry.signature.map(|body| foreign::sort(body, self.is_agda))
    }

    /// Reports why reading or checking stopped, and gives the verdict that follows from it.
    pub fn report(&mut self, stop: Stop) -> Verdict {
        let (diagnostic, verdict) = match stop {
            Stop::Foreign => return Verdict::Skipped,
            Stop::Untypable => return Verdict::Fails,
            Stop::Error(error) => (*error, Verdict::Fails),
            Stop::Hole(span) => (
                Diagnostic::error(Code::Hole, span, "this hole is still to be filled")
                    .with_severity(Severity::Warning),
                Verdict::Incomplete,
            ),
            Stop::Undecided(warning) => (warning.with_severity(Severity::Warning), Verdict::Incomplete),
            Stop::Rests(name, span, verdict) => {
                let (code, severity, why) = match verdict {
                    Verdict::Skipped => {
                        (Code::Agda, Severity::Note, "is Agda that is not about these calculi")
                    }
                    Verdict::Incomplete => (Code::Hole, Severity::Warning, "is not finished"),
                    _ => (Code::Proof, Severity::Error, "has an error"),
                };
                let severity = if self.is_declaring { severity } else { Severity::Error };
                (
                    Diagnostic::error(code, span, format!("this rests on {name}, which {why}"))
                        .with_severity(severity),
                    verdict,
                )
            }
        };
        self.diagnostics.push(diagnostic);
        verdict
    }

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

/// For each clause that has a signature, the index of that.
fn pair_up(declarations: &[(&[Token], Declaration)]) -> Map<usize, usize> {
    let (mut waiting, mut pairs) = (Map::default(), Map::default());
    for (at, (_, declaration)) in declarations.iter().enumerate() {
        match declaration {
            Declaration::Signature { names, .. } => waiting.extend(names.iter().map(|name| (&name.text, at))),
            Declaration::Clause { name, .. } => {
                pairs.extend(waiting.remove(&name.text).map(|signature| (at, signature)))
            }
            _ => {}
        }
    }
    pairs
}
