//! Terms that are written apart from a source and read in its scope. Each is parsed by itself, as one
//! expression, so that it can declare nothing and can change nothing around it.

use super::places::Place;
use super::reader::{Reader, Written};
use super::scope::Meaning;
use super::terms::syntax;
use super::{Options, Program, Query};
use crate::Name;
use crate::calculus::Calculus;
use crate::check::Stop;
use crate::diagnostic::{Code, Diagnostic, Severity, Span};
use crate::limits;
use crate::suggest::nearest;
use crate::syntax::layout::{Declaration, classify, split};
use crate::syntax::lexer::lex;
use crate::syntax::token::{Kind, Token};
use crate::syntax::tree::{Form, Id};
use crate::syntax::{Format, words};
use crate::term::Term;

/// A `?` in the term of a definition.
#[derive(Clone)]
pub struct Blank {
    /// The definition's name.
    pub owner: Name,
    pub hole: Span,
}

impl Blank {
    /// The free variable that a blank with no answer is read as.
    pub const NAME: &str = "?";
}

/// A source whose blanks were filled.
pub struct Filled {
    pub program: Program,
    /// The blanks that had no answer.
    pub blanks: Vec<Blank>,
    /// Where the diagnostics place each answer: past the end of the source, one after another.
    pub places: Vec<Span>,
    /// The calculus, if the options or the source set one.
    pub calculus: Option<Calculus>,
}

pub(super) struct Blanks {
    /// Each answer with its hole and its place.
    answers: Vec<(Span, String, Span)>,
    unanswered: Vec<Blank>,
    /// The definition whose term is being read.
    owner: Option<Name>,
    /// The length of the source.
    end: usize,
}

impl Filled {
    /// Reads a source with each answer in the place of its hole.
    pub fn read(source: &str, options: &Options, answers: &[(Span, &str)]) -> Filled {
        let mut end = source.len();
        let mut place = |text: &str| {
            end += 1 + text.len();
            Span::new(end - text.len(), end)
        };
        let answers: Vec<_> = answers.iter().map(|&(hole, text)| (hole, text.into(), place(text))).collect();
        let places = answers.iter().map(|&(.., place)| place).collect();
        let mut reader = Reader::new(options);
        reader.blanks = Some(Blanks { answers, unanswered: Vec::new(), owner: None, end: source.len() });
        let program = reader.program(source);
        let calculus = reader.calculus();
        Filled {
            program,
            blanks: reader.blanks.map_or(Vec::new(), |blanks| blanks.unanswered),
            places,
            calculus,
        }
    }
}

/// Reads terms that may use what a query may.
pub struct Answers<'r> {
    reader: Reader<'r>,
    /// The names in the query's context.
    variables: Vec<Name>,
}

impl<'r> Answers<'r> {
    /// `source` ends with the query.
    pub fn new(source: &str, options: &'r Options, query: &Query) -> Self {
        let mut reader = Reader::new(options);
        reader.program(source);
        if query.style().calculus == Calculus::Untyped {
            reader.module_calculus = Some(Calculus::Untyped);
        }
        let context = query.question.context.iter().map(|entry| entry.name.clone());
        Answers { reader, variables: context.chain(query.question.term.free_names()).collect() }
    }

    /// A term that is written out: a substitution may not be left for us to carry out.
    pub fn term(&mut self, text: &str) -> Result<Term, Diagnostic> {
        let reader = &mut self.reader;
        reader.written =
            Written { context_names: self.variables.iter().cloned().collect(), ..Written::default() };
        (reader.is_agda, reader.is_declaring) = (false, false);
        let read = reader.answer(text, 0, None).and_then(|id| {
            let term = reader.term(id)?.0;
            if let Some(span) = reader.written.substitution {
                return Err(syntax(span, "carry the substitution out, and write the term that it gives"));
            }
            reader.all_known(0, None).map(|()| term)
        });
        read.map_err(|stop| {
            reader.diagnostics.clear();
            reader.report(stop);
            let unread = Diagnostic::error(Code::Syntax, Span::new(0, text.len()), "this is not a term");
            reader.diagnostics.pop().unwrap_or(unread).with_severity(Severity::Error)
        })
    }
}

impl Reader<'_> {
    /// Parses a text whose places are counted from `start`. It may begin with `owner =`.
    fn answer(&mut self, text: &str, start: usize, owner: Option<&Name>) -> Result<Id, Stop> {
        let moved = |span: Span| Span::new(start + span.start, start + span.end);
        let whole = moved(Span::new(0, text.len()));
        if text.len() > limits::SOURCE_BYTES {
            let message = format!("the answer is longer than the limit of {} bytes", limits::SOURCE_BYTES);
            return Err(Diagnostic::error(Code::Limit, whole, message).into());
        }
        let lexed = lex(text, Format::Code, self.scope.iter().map(|(name, _)| name.clone()));
        let mut tokens = lexed.map_err(|error| Diagnostic { span: moved(error.span), ..error })?.tokens;
        tokens.iter_mut().for_each(|token| token.span = moved(token.span));
        tokens.pop_if(|last| last.kind == Kind::Semicolon);
        let tokens = match &tokens[..] {
            [name, sign, rest @ ..] if sign.kind == Kind::Equals && Some(&name.text) == owner => rest,
            all => all,
        };
        if tokens.is_empty() {
            return Err(syntax(whole, "there is no term here yet"));
        }
        self.parse(tokens, whole).map_err(|stop| {
            let is_declaration = |tokens: &&[Token]| !matches!(classify(tokens), Declaration::Expression);
            match split(tokens).into_iter().find(is_declaration) {
                Some([first, ..]) => syntax(first.span, "an answer is one term, and has no declarations"),
                _ => stop,
            }
        })
    }

    /// A bare name in an answer that nothing binds or declares is a slip, and not a free variable.
    fn all_known(&mut self, start: usize, owner: Option<&Name>) -> Result<(), Stop> {
        let Some(name) = self.written.undeclared.take_if(|name| name.span.start >= start) else {
            return Ok(());
        };
        let help = match owner {
            Some(owner) if *owner == name.text => {
                Some("a definition cannot use its own name; recursion is written with μ".into())
            }
            _ => {
                let terms = self.scope.iter().filter(|(_, meaning)| matches!(meaning, Meaning::Term { .. }));
                let known =
                    terms.map(|(name, _)| &**name).chain(words::constructs().map(|word| word as &str));
                nearest(&name.text, known)
                    .filter(|_| name.text.len() > 2)
                    .map(|near| format!("did you mean {near}?"))
            }
        };
        let error = Diagnostic::error(
            Code::Unbound,
            name.span,
            format!("{} is neither bound nor defined", name.text),
        );
        Err(Diagnostic { help, ..error }.into())
    }

    /// The term of a definition, with its blanks filled.
    pub(super) fn body(&mut self, id: Id, owner: &Name) -> Result<(Term, Place), Stop> {
        let Some(blanks) = self.blanks.as_mut().filter(|_| !self.is_importing) else { return self.term(id) };
        blanks.owner = Some(owner.clone());
        let (end, body) = (blanks.end, self.term(id));
        self.blanks.iter_mut().for_each(|blanks| blanks.owner = None);
        body.and_then(|body| self.all_known(end + 1, Some(owner)).map(|()| body))
    }

    /// What stands in the place of a hole.
    pub(super) fn filling(&mut self, hole: Span) -> Result<Id, Stop> {
        let Some(Blanks { answers, unanswered, owner: Some(owner), .. }) =
            self.blanks.as_mut().filter(|blanks| hole.start < blanks.end)
        else {
            return Err(Stop::Hole(hole));
        };
        let owner = owner.clone();
        if let Some((_, text, place)) = answers.iter().find(|(at, ..)| *at == hole).cloned() {
            return self.answer(&text, place.start, Some(&owner));
        }
        unanswered.push(Blank { owner, hole });
        let token =
            Token { kind: Kind::Name, text: Blank::NAME.into(), span: hole, column: 0, begins_line: false };
        Ok(self.tree.add(Form::Variable(token.clone(), token), hole))
    }
}
