//! Queries: a term alone, or a typing or lookup judgement with letters to solve for.

use super::blocks::Entry;
use super::places::Place;
use super::reader::{Reader, Written};
use super::terms::syntax;
use super::{Item, ItemKind, Query};
use crate::calculus::{Calculus, Chapter, Features, Notation, Style};
use crate::check::{Assumptions, Stop};
use crate::diagnostic::{Code, Diagnostic, Severity, Span};
use crate::print::{Printer, invent_name};
use crate::rules::typing::Direction;
use crate::syntax::token::{Kind, Token, span_of};
use crate::syntax::tree::{Form, Id};
use crate::term::{Node, Op, Term};
use crate::types::{Former, Shape, Type};
use crate::typing::{Problem, Question};
use crate::{Name, Set};

/// What is asked about a term.
#[derive(Clone, Default)]
pub(super) struct Asked {
    /// `None` where no context was written.
    pub assumptions: Option<Assumptions>,
    pub goal: Option<Type>,
    pub direction: Option<Direction>,
    pub is_lookup: bool,
    /// Letters that no `∀` binds are unknowns.
    pub solves: bool,
}

/// The indices that an implied context can reach.
const IMPLIED_ENTRIES: u32 = 1000;

impl Reader<'_> {
    /// Parses a signature or query, and takes off its `∀`s.
    pub(super) fn signature(&mut self, tokens: &[Token], before: Span) -> Result<Id, Stop> {
        let mut tokens = tokens.to_vec();
        if let Some(brace) = tokens.first().filter(|first| first.kind == Kind::OpenBrace) {
            tokens.insert(0, Token { kind: Kind::Forall, ..brace.clone() });
        }
        let mut id = self.parse(&tokens, before)?;
        while let Form::Forall(names, body) = self.tree.form(id) {
            self.written.quantified.extend(names.iter().cloned());
            id = *body;
        }
        Ok(id)
    }

    /// A declaration that is just an expression: a query, or a claim without a name.
    pub(super) fn expression(&mut self, tokens: &[Token]) -> Item {
        (self.written, self.is_declaring) = (Written::default(), false);
        let span = span_of(tokens);
        let is_open_question = matches!(tokens, [.., arrow, hole] if matches!(arrow.kind, Kind::Step | Kind::Steps) && hole.kind == Kind::Hole);
        let is_claim = |token: &Token| {
            matches!(token.kind, Kind::Step | Kind::Steps | Kind::End | Kind::Link | Kind::Equal | Kind::Not)
        };
        let is_predicate =
            ["Value", "Normal", "Neutral"].iter().any(|word| tokens[0].is_word(word)) && tokens.len() > 1;
        if !is_open_question && (is_predicate || tokens.iter().any(is_claim)) {
            let name = Token { kind: Kind::Name, text: "_".into(), ..tokens[0].clone() };
            let is_chain = tokens.iter().any(|token| matches!(token.kind, Kind::End | Kind::Link))
                && !tokens.iter().any(|token| token.kind == Kind::Equal);
            let (signature, body) = if is_chain { (None, Some(tokens)) } else { (Some(tokens), None) };
            return self.entry(Entry { name: &name, span, signature, patterns: &[], body, locals: &[] });
        }
        let mut item = Item::new(ItemKind::Query, "_".into(), span);
        match self.asked_query(&tokens[..tokens.len() - if is_open_question { 2 } else { 0 }], span) {
            Ok(query) => {
                let error = self.type_error(&query);
                self.diagnostics.extend(error);
                item.query = Some(query);
            }
            Err(Stop::Foreign) => self.diagnostics.push(Diagnostic::error(
                Code::Syntax,
                span,
                "∀ can bind contexts and types, but not terms or variables",
            )),
            Err(Stop::Hole(span)) => {
                self.diagnostics.push(Diagnostic::error(Code::Hole, span, "a term with a hole cannot be run"))
            }
            Err(stop) => drop(self.report(stop)),
        }
        item
    }

    fn asked_query(&mut self, tokens: &[Token], span: Span) -> Result<Query, Stop> {
        let id = self.signature(tokens, span)?;
        let (subject, mut asked) = self.judgement(id)?;
        asked.solves = asked.assumptions.is_some();
        let (term, place) = match subject {
            Some(subject) => self.subject(subject, &asked)?,
            None if asked.is_lookup => (self.entry_of_type(&asked, span)?, self.places.add(span, [], None)),
            None => {
                return Err(syntax(
                    span,
                    "this judgement has no term; write Γ ⊢ M ⦂ A, or make it the signature of a definition",
                ));
            }
        };
        self.query(term, place, asked)
    }

    /// Takes apart `Γ ⊢ M ⦂ A`, `Γ ∋ x ⦂ A`, `M ⦂ A` or `M`. The intrinsic `Γ ⊢ A` has no subject.
    pub(super) fn judgement(&mut self, id: Id) -> Result<(Option<Id>, Asked), Stop> {
        let mut asked = Asked::default();
        let mut rest = id;
        if let Some((context, right)) = self.tree.infix(id, &[Kind::Turnstile, Kind::Contains]) {
            asked.is_lookup = self.tree.infix(id, &[Kind::Contains]).is_some();
            asked.assumptions = Some(self.context(context)?);
            rest = right;
        }
        let (subject, goal) = match self.tree.form(self.tree.bare(rest)) {
            Form::Infix(sign, subject, goal)
                if matches!(sign.kind, Kind::Has | Kind::Colon | Kind::Direction) =>
            {
                asked.direction = (sign.kind == Kind::Direction)
                    .then(|| if &*sign.text == "↑" { Direction::Synthesise } else { Direction::Inherit });
                (Some(*subject), Some(*goal))
            }
            _ if asked.assumptions.is_some() && (self.is_declaring || self.is_type(rest)) => {
                (None, Some(rest))
            }
            _ => (Some(rest), None),
        };
        let is_left_open = |&goal: &Id| {
            self.tree.is_hole(goal) || self.tree.name(goal).is_some_and(|name| name.is_word("_"))
        };
        asked.goal = goal.filter(|goal| !is_left_open(goal)).map(|goal| self.ty(goal)).transpose()?;
        Ok((subject, asked))
    }

    pub(super) fn subject(&mut self, id: Id, asked: &Asked) -> Result<(Term, Place), Stop> {
        if !asked.is_lookup {
            return self.term(id);
        }
        Ok((Term::free(self.variable(id)?), self.places.add(self.tree.span(id), [], None)))
    }

    /// For `Γ ∋ A`: the last entry of that type.
    pub(super) fn entry_of_type(&mut self, asked: &Asked, span: Span) -> Result<Term, Stop> {
        self.written.marks.mark(Notation::DeBruijn);
        let entries = asked.assumptions.iter().flat_map(|assumptions| assumptions.context.iter());
        let index =
            entries.map(|entry| &entry.ty).position(|ty| asked.goal.as_ref().is_none_or(|goal| goal == ty));
        let error = || Diagnostic::error(Code::Unbound, span, "no entry of the context has this type").into();
        index.map(|index| Term::var(index as u32)).ok_or_else(error)
    }

    /// In an Agda module, a bare name that nothing declares is a slip, and not a free variable.
    pub(super) fn all_declared(&mut self) -> Result<(), Stop> {
        match self.written.undeclared.clone().filter(|_| self.is_agda && self.written.marks.is_bookish) {
            Some(name) => {
                let error =
                    Diagnostic::error(Code::Unbound, name.span, format!("{} is not defined", name.text));
                Err(self.with_hint(error, &name.text, &[]).into())
            }
            None => Ok(()),
        }
    }

    /// The style in which what has been written is to be shown.
    pub(super) fn style(&self, features: Features, span: Span) -> Result<Style, Stop> {
        let calculus = match self.calculus() {
            Some(calculus) if calculus.admits(features) => calculus,
            Some(calculus) => {
                let error = Diagnostic::error(
                    Code::Calculus,
                    span,
                    format!("this has a construct or type that the calculus {} does not", calculus.name()),
                );
                return Err(Diagnostic {
                    help: Calculus::admitting(features)
                        .map(|other| format!("the calculus {} has them all", other.name())),
                    ..error
                }
                .into());
            }
            None => Calculus::admitting(features).ok_or_else(|| {
                Diagnostic::error(
                    Code::Calculus,
                    span,
                    "no calculus has all of these constructs: ↑ and ↓ go with functions and naturals only",
                )
            })?,
        };
        Ok(match self.options.notation {
            Some(notation) => Style::chosen(calculus, notation, features),
            None => self.written.marks.style(calculus, features),
        })
    }

    pub(super) fn query(&mut self, term: Term, place: Place, asked: Asked) -> Result<Query, Stop> {
        let span = self.places.span(place, &[]);
        let mut context =
            asked.assumptions.as_ref().map(|assumptions| assumptions.context.clone()).unwrap_or_default();
        let types: Vec<Type> =
            context.entries().into_iter().map(|entry| &entry.ty).chain(&asked.goal).cloned().collect();
        let directed = if asked.direction.is_some() { Features::op(Op::Up) } else { Features::NONE };
        let mut style =
            self.style(types.iter().fold(term.features() | directed, |all, ty| all | ty.features()), span)?;
        if asked.is_lookup && style.chapter.has_map_contexts() {
            style.chapter = Chapter::Lambda;
        }
        self.note_missing_dot(style.calculus);

        let is_untyped = style.calculus == Calculus::Untyped;
        let may_be_open = is_untyped || (self.written.may_be_open && asked.goal.is_none());
        let is_context_implied = asked.assumptions.is_none() && may_be_open && !term.is_closed();
        if is_context_implied {
            let indices =
                (0..term.reach().min(IMPLIED_ENTRIES) as usize).map(|place| invent_name(Op::Case, place));
            for name in term.free_names().into_iter().chain(indices) {
                context = context.with(
                    name,
                    if is_untyped { Type::base(Former::Star) } else { Type::from(Shape::Generic(0)) },
                );
            }
        }
        let mut seen = Set::default();
        let letters = types.iter().flat_map(Type::letters).chain(term.letters());
        let unknowns: Vec<Name> = letters
            .filter(|letter| {
                asked.solves && !self.written.quantified.contains(letter) && seen.insert(letter.clone())
            })
            .collect();
        Ok(Query {
            question: Question {
                context,
                term,
                goal: asked.goal,
                unknowns,
                direction: asked.direction,
                style,
            },
            strategy: self.options.strategy.unwrap_or(style.calculus.strategy()),
            is_lookup: asked.is_lookup,
            is_context_implied,
            place,
            typed: Default::default(),
        })
    }

    pub(super) fn note_missing_dot(&mut self, calculus: Calculus) {
        let is_plain = self.written.marks.style(calculus, Features::NONE).notation == Notation::Plain;
        if let Some(span) = self.written.missing_dot.take().filter(|_| !is_plain) {
            let note =
                Diagnostic::error(Code::Agda, span, "this is read as an argument; Agda needs · before it");
            self.diagnostics.push(note.with_severity(Severity::Note));
        }
    }

    /// Why a query has no type, if it has none.
    pub(super) fn type_error(&mut self, query: &Query) -> Option<Diagnostic> {
        let derivation = query.typing();
        self.work += derivation.work();
        let place = |path: &[u8]| self.places.span(query.place, path);
        if let Some(path) = derivation.implied_switches().next() {
            let note = Diagnostic::error(
                Code::Agda,
                place(&path),
                "this is read as if ↑ followed it; Agda needs the ↑",
            );
            self.diagnostics.push(note.with_severity(Severity::Note));
        }
        let mut error = derivation.explain(place)?;
        let failed = derivation.failed()?;
        if let (Some(Problem::Unbound), Some(Node::Free(name))) =
            (failed.problem(), failed.term().map(Term::node))
        {
            let bound: Vec<Name> =
                failed.judgement().context.iter().map(|entry| entry.name.clone()).collect();
            if query.is_lookup {
                error.message =
                    format!("the context has no entry for {}", Printer::brief(query.style()).name(name));
            }
            error = self.with_hint(error, name, &bound);
        }
        let printer = Printer::brief(query.style());
        let solved = derivation.solutions().iter().filter(|(letter, ty)| {
            *ty != Type::letter(letter)
                && query.question.context.iter().any(|entry| entry.ty.letters().contains(letter))
        });
        let solved: Vec<_> =
            solved.take(8).map(|(letter, ty)| format!("{letter} = {}", printer.ty(ty))).collect();
        if error.help.is_none() && !solved.is_empty() {
            error.help =
                Some(format!("no types fit, since the rules before this one need {}", solved.join(" and ")));
        }
        Some(error)
    }
}
