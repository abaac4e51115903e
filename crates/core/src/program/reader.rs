//! The state of reading a source.

use std::cell::Cell;

use super::answers::Blanks;
use super::marks::Marks;
use super::modules::Module;
use super::places::Places;
use super::scope::{Meaning, Scope};
use super::{Item, ItemKind, Options, Program, highlight};
use crate::calculus::Calculus;
use crate::check::{Stop, Verdict};
use crate::diagnostic::{Code, Diagnostic, Lines, Severity, Span};
use crate::syntax::layout::{Declaration, classify, split};
use crate::syntax::lexer::{Lexed, lex};
use crate::syntax::token::{Kind, Token};
use crate::syntax::tree::{Id, Tree};
use crate::syntax::{Format, parse};
use crate::{Map, Name, Set, limits};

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
    /// The source has neither a module header nor prose, so a declaration may stand on its first line.
    pub is_plain_code: bool,
    /// The text is not the user's source, but a prelude or a module of the book.
    pub is_importing: bool,
    /// A definition or claim is being read, and not a query.
    pub is_declaring: bool,
    /// How many `where` blocks are open.
    pub depth: usize,
    /// What the declarations so far have taken, towards [`limits::SOURCE_WORK`].
    pub work: usize,
    /// The variable that each `id 0` or `id "x"` is known as.
    pub identifiers: Map<Name, Name>,
    /// Every name that the source defines, above or below.
    pub defined: Set<Name>,
    /// Where a bare name stood that nothing had declared.
    pub undeclared: Set<usize>,
    pub suggestions: Cell<usize>,
    /// What each of the book's modules defines, once it has been read.
    pub modules: Map<&'static str, Vec<(Name, Meaning)>>,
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
            is_plain_code: false,
            is_importing: false,
            is_declaring: false,
            depth: 0,
            work: 0,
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
        let (prelude_items, error) =
            options.prelude.as_ref().map_or((0, None), |prelude| self.import(prelude));
        if let Some(error) = error {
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
            prelude_items,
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

    pub fn source(&mut self, source: &str, format: Option<Format>) -> (Vec<Item>, Option<Lexed>) {
        if source.len() > limits::SOURCE_BYTES {
            let message = format!("the source is longer than the limit of {} bytes", limits::SOURCE_BYTES);
            self.diagnostics.push(Diagnostic::error(Code::Limit, Span::default(), message));
            return (Vec::new(), None);
        }

        let known = self.scope.iter().map(|(name, _)| name.clone()).chain(Module::imported_names(source));
        let format = format.unwrap_or_else(|| Format::of_text(source));
        let lexed = match lex(source, format, known) {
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
        if !self.is_importing {
            self.is_plain_code = format == Format::Code && !self.is_agda;
        }
        (self.block(tokens), Some(lexed))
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
}
