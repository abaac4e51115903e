//! Typing and lookup derivations, checked from the conclusion up. The types that a proof leaves implicit
//! are found by unification, as Agda finds them.

pub(super) mod refine;

use super::names::key;
use super::{Checker, Head, Hole, Id, Proof, Statement, Stop, Typing, wrong};
use crate::calculus::Calculus;
use crate::context::Context;
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::print::Printer;
use crate::rules::Rule;
use crate::rules::typing::{Direction, LETTERS, rule};
use crate::term::{Labels, Node, Op, Term};
use crate::types::Type;
use crate::typing::store::{Clash, Id as TypeId, Store};
use crate::typing::{Judgement, Subject};
use crate::{Map, Name, Set, limits};

#[derive(Clone)]
enum About {
    Term(Term, Option<Direction>),
    /// The context's entry with this index; `None` if any will do.
    Entry(Option<usize>),
}

impl About {
    /// The one rule whose conclusion has this shape.
    fn rule(&self) -> Option<Rule> {
        Some(match self {
            About::Term(term, Some(Direction::Inherit))
                if Direction::of(term.op()) == Direction::Synthesise =>
            {
                Rule::Type(Op::Up)
            }
            About::Term(term, _) => Rule::Type(term.op()),
            About::Entry(index) if (*index)? == 0 => Rule::Here,
            About::Entry(_) => Rule::There,
        })
    }
}

/// Side conditions count, but for that of `S`, which `S′` finds.
fn premise_count(rule: Rule) -> usize {
    match rule {
        Rule::Type(op) => op.arity() + usize::from(matches!(op, Op::Var | Op::Con | Op::Up)),
        _ => usize::from(rule == Rule::There),
    }
}

#[derive(Clone)]
struct Goal {
    /// The context's last entry, as an index into `Goals::entries`.
    context: Option<usize>,
    about: About,
    ty: TypeId,
    proof: Id,
}

#[derive(Clone)]
struct Entry {
    name: Name,
    ty: TypeId,
    rest: Option<usize>,
}

struct Goals<'c, 'a> {
    checker: &'c mut Checker<'a>,
    store: Store,
    entries: Vec<Entry>,
    /// The claim's context begins with `Γ`.
    is_open: bool,
    letters: Set<Name>,
    pending: Vec<Goal>,
    holes: Vec<(Goal, Span)>,
}

/// The term with the context's variables as indices.
fn indexed(typing: &Typing) -> Option<Term> {
    typing.term.as_ref().map(|term| typing.assumptions.context.indexed(term))
}

fn index_of(term: &Term) -> Option<usize> {
    if let Node::Var(index) = term.unfolded().node() { Some(*index as usize) } else { None }
}

impl Checker<'_> {
    pub(super) fn typing(&mut self, typing: &Typing, proof: Id) -> Result<(), Stop> {
        let (store, entries, pending, holes) = Default::default();
        let written = typing.assumptions.context.iter().map(|entry| &entry.ty).chain(&typing.ty);
        let letters =
            written.flat_map(Type::letters).chain(typing.term.iter().flat_map(Term::letters)).collect();
        let mut goals = Goals {
            checker: self,
            store,
            entries,
            is_open: typing.assumptions.is_open,
            letters,
            pending,
            holes,
        };
        let mut context = None;
        for entry in typing.assumptions.context.entries() {
            let ty = goals.store.import(&entry.ty);
            context = goals.extend(context, entry.name.clone(), ty);
        }
        let ty = typing.ty.as_ref().map(|ty| goals.store.import(ty)).unwrap_or_else(|| goals.store.fresh());
        let about = match indexed(typing) {
            Some(term) if !typing.is_lookup => {
                let direction = (goals.checker.style.calculus == Calculus::Inference)
                    .then(|| typing.direction.unwrap_or(Direction::of(term.op())));
                About::Term(term, direction)
            }
            Some(variable) => About::Entry(Some(index_of(&variable).ok_or(Stop::Untypable)?)),
            None => About::Entry(None),
        };
        goals.pending.push(Goal { context, about, ty, proof });
        while let Some(goal) = goals.pending.pop() {
            let proof = goals.checker.proof(goal.proof)?;
            if goals.store.work() > limits::WORK {
                return Err(Diagnostic::error(
                    Code::Limit,
                    proof.span,
                    format!("checking this needs more than the limit of {} type nodes", limits::WORK),
                )
                .into());
            }
            match (&proof.head, &goal.about) {
                (Head::Hole, _) => goals.holes.push((goal, proof.span)),
                (Head::Lemma(name, statement), _) => goals.lemma(&goal, &proof, name, statement)?,
                (_, About::Term(term, direction)) => goals.term(&goal, term, *direction, &proof)?,
                (_, About::Entry(index)) => goals.lookup(&goal, *index, &proof)?,
            }
        }
        goals.report_holes();
        Ok(())
    }
}

impl Goals<'_, '_> {
    fn extend(&mut self, rest: Option<usize>, name: Name, ty: TypeId) -> Option<usize> {
        self.entries.push(Entry { name, ty, rest });
        Some(self.entries.len() - 1)
    }

    fn context(&self, last: Option<usize>) -> impl Iterator<Item = &Entry> {
        std::iter::successors(last.map(|at| &self.entries[at]), |entry| {
            entry.rest.map(|at| &self.entries[at])
        })
    }

    /// The goal as it stands, and some other types with the same letters for the same unknowns.
    fn read<const N: usize>(&self, goal: &Goal, others: [TypeId; N]) -> (Judgement, [Type; N]) {
        let mut reader = self.store.reader(self.letters.clone());
        let ty = reader.read(goal.ty);
        let entries: Vec<_> = self.context(goal.context).collect();
        let context = entries.iter().rev().fold(Context::default(), |context, entry| {
            context.with(entry.name.clone(), reader.read(entry.ty))
        });
        let subject = match &goal.about {
            About::Term(term, direction) => Subject::Term(term.clone(), *direction),
            About::Entry(index) => Subject::Entry(index.unwrap_or(usize::MAX)),
        };
        (Judgement { context, subject, ty }, others.map(|other| reader.read(other)))
    }

    fn show(&self, judgement: &Judgement) -> String {
        let printer: Printer = self.checker.printer();
        judgement
            .print(
                &printer,
                printer.context_over(if self.is_open { "Γ" } else { "∅" }, 0, &judgement.context),
            )
            .to_string()
    }

    fn wrong(&self, goal: &Goal, span: Span, message: String) -> Diagnostic {
        wrong(span, message).label(span, format!("the goal here is {}", self.show(&self.read(goal, []).0)))
    }

    /// `source` gives the type `found` where the goal has `wanted`.
    fn unify(
        &mut self,
        goal: &Goal,
        span: Span,
        source: &str,
        wanted: TypeId,
        found: TypeId,
    ) -> Result<(), Stop> {
        let Err(clash) = self.store.unify(wanted, found) else { return Ok(()) };
        let [wanted, found] = self.read(goal, [wanted, found]).1.map(|ty| self.checker.printer().ty(&ty));
        let circle =
            if matches!(clash, Clash::Infinite { .. }) { ", and no type contains itself" } else { "" };
        Err(self
            .wrong(
                goal,
                span,
                format!("{source} gives the type {found}, but {wanted} is needed here{circle}"),
            )
            .into())
    }

    /// The rule that fits a goal, with a hole for each premise.
    fn fit(&self, goal: &Goal) -> Option<String> {
        if matches!(goal.about, About::Entry(_)) && self.checker.style.chapter.has_map_contexts() {
            return Some("refl".into());
        }
        goal.about.rule().map(|rule| self.checker.outline(rule, premise_count(rule)))
    }

    fn misfit(&self, goal: &Goal, proof: &Proof, why: String) -> Diagnostic {
        let needs = self.fit(goal).map(|fit| format!(", so this needs {fit}")).unwrap_or_default();
        self.wrong(goal, proof.span, format!("{} does not fit: {why}{needs}", proof.called()))
    }

    fn term(
        &mut self,
        goal: &Goal,
        term: &Term,
        direction: Option<Direction>,
        proof: &Proof,
    ) -> Result<(), Stop> {
        let shown =
            |goals: &Self| goals.checker.printer().term(term, &goals.read(goal, []).0.context).to_string();
        let term = &match direction.map(|wanted| (wanted, Direction::of(term.op()))) {
            Some((Direction::Inherit, Direction::Synthesise)) => {
                Term::new(Op::Up, Labels::default(), [term.clone()])
            }
            Some((Direction::Synthesise, Direction::Inherit)) => {
                return Err(self
                    .wrong(
                        goal,
                        proof.span,
                        format!("{} cannot synthesise a type without an annotation", shown(self)),
                    )
                    .into());
            }
            _ => term.clone(),
        };
        let op = term.op();
        if op == Op::Var && index_of(term).and_then(|index| self.context(goal.context).nth(index)).is_none() {
            return Err(self
                .wrong(
                    goal,
                    proof.span,
                    format!("{} is not in the context, so no rule gives it a type", shown(self)),
                )
                .into());
        }
        match &proof.head {
            Head::Index(given) if index_of(term) == Some(*given) => return self.entry(goal, *given, proof),
            Head::Definition(defined) if defined == term => {
                let scheme = defined
                    .definition()
                    .and_then(|definition| definition.scheme.as_ref())
                    .ok_or(Stop::Foreign)?;
                let found = self.store.import(scheme);
                return self.unify(goal, proof.span, "this definition", goal.ty, found);
            }
            _ if self.checker.rule(proof, |rule| matches!(rule, Rule::Type(_))) == Some(Rule::Type(op)) => {}
            _ => return Err(self.misfit(goal, proof, format!("the term is {}", shown(self))).into()),
        }
        let rule = rule(op, self.checker.style.calculus);
        let extra = usize::from(matches!(op, Op::Var | Op::Con | Op::Up));
        self.checker.count(proof, proof.called(), rule.premises.len() + extra)?;

        let mut letters = [None; LETTERS];
        letters[0] = term.labels().ascription().map(|ty| self.store.import(ty));
        let conclusion = self.store.instance(&rule.conclusion, &mut letters);
        self.unify(goal, proof.span, proof.called(), goal.ty, conclusion)?;
        let first = self.pending.len();
        for (index, (premise, child)) in rule.premises.iter().zip(term.children()).enumerate() {
            let mut context = goal.context;
            for (pattern, binder) in
                premise.binds.iter().zip(op.binders_of(index).map(|binder| term.binder(binder)))
            {
                let ty = self.store.instance(pattern, &mut letters);
                if let Some(annotation) = &binder.annotation {
                    let written = self.store.import(annotation);
                    self.unify(goal, proof.span, "the annotation", ty, written)?;
                }
                context = self.extend(context, binder.name.unwrap_or_else(|| "x".into()), ty);
            }
            let about = About::Term(child, direction.map(|_| Direction::of_child(op, index)));
            let ty = self.store.instance(&premise.ty, &mut letters);
            self.pending.push(Goal { context, about, ty, proof: proof.premises[index] });
        }
        self.pending[first..].reverse();
        let named: Map<Name, TypeId> = ["A", "B", "C"]
            .into_iter()
            .zip(letters)
            .filter_map(|(name, id)| Some((name.into(), id?)))
            .collect();
        self.implicits(goal, proof, &named, &[])?;

        let Some(&last) = proof.premises.last().filter(|_| extra > 0) else { return Ok(()) };
        if op == Op::Var {
            self.pending.push(Goal { about: About::Entry(index_of(term)), proof: last, ..goal.clone() });
            return Ok(());
        }
        let side = self.checker.proof(last)?;
        let needed =
            if let Node::Con(number) = term.unfolded().node() { number.to_string() } else { "refl".into() };
        match &side.head {
            Head::Rule(given) | Head::Number(given) if **given == needed => Ok(()),
            Head::Hole => {
                self.checker.hole(
                    side.span,
                    format!("the side condition of {}", proof.called()),
                    Some(needed),
                );
                Ok(())
            }
            _ => Err(wrong(side.span, format!("{} needs {needed} here", proof.called())).into()),
        }
    }

    /// The types given in braces must be those that the letters stand for. `order` is that of the `∀`.
    fn implicits(
        &mut self,
        goal: &Goal,
        proof: &Proof,
        letters: &Map<Name, TypeId>,
        order: &[Name],
    ) -> Result<(), Stop> {
        for (position, (field, ty, span)) in proof.implicits.iter().enumerate() {
            if let Some((ty, &letter)) =
                ty.as_ref().zip(field.as_ref().or(order.get(position)).and_then(|name| letters.get(name)))
            {
                let given = self.store.import(ty);
                self.unify(goal, *span, "this implicit argument", letter, given)?;
            }
        }
        Ok(())
    }

    /// The entry with this index has the goal's type.
    fn entry(&mut self, goal: &Goal, index: usize, proof: &Proof) -> Result<(), Stop> {
        let found = self.context(goal.context).nth(index).map(|entry| entry.ty);
        let found =
            found.ok_or_else(|| self.wrong(goal, proof.span, "the context has no such entry".into()))?;
        self.unify(goal, proof.span, "the context", goal.ty, found)
    }

    fn lookup(&mut self, goal: &Goal, index: Option<usize>, proof: &Proof) -> Result<(), Stop> {
        let name_at = |index| self.context(goal.context).nth(index).map(|entry| entry.name.clone());
        let (wanted, last) = (index.and_then(name_at), name_at(0));
        let is_intrinsic = self.checker.style.chapter.is_intrinsic();
        let printer = self.checker.printer();
        let place = || match (index, wanted.as_ref().zip(last.as_ref())) {
            (Some(0), _) => "the variable is the last entry of the context".into(),
            (_, Some((x, y))) if !is_intrinsic => {
                format!("the last entry of the context is {}, not {}", printer.name(y), printer.name(x))
            }
            (Some(index), _) => format!("the variable has index {index}"),
            (None, _) => "a lookup is made of S and Z".into(),
        };
        let rule = self.checker.rule(proof, |rule| matches!(rule, Rule::Here | Rule::There));
        let shifts = match (&proof.head, rule, index) {
            (Head::Rule(name), _, Some(index))
                if &**name == "refl" && self.checker.style.chapter.has_map_contexts() =>
            {
                return self.entry(goal, index, proof);
            }
            (_, Some(Rule::Here), None | Some(0)) if proof.premises.is_empty() => {
                return self.entry(goal, 0, proof);
            }
            (Head::Shifts(count), ..) if is_intrinsic && index.is_none_or(|index| index >= *count) => *count,
            (_, Some(Rule::There), None | Some(1..)) => {
                let takes_evidence = key(proof.called()) == "S" && !is_intrinsic;
                if takes_evidence && proof.premises.len() == 1 {
                    let error = wrong(proof.span, "S needs evidence that the two names differ".into());
                    return Err(error.help("write S (λ()) …, or use S′, which finds it").into());
                }
                self.checker.count(proof, proof.called(), 1 + usize::from(takes_evidence))?;
                if takes_evidence {
                    self.distinct(proof.premises[0], wanted.clone().zip(last.clone()))?;
                }
                1
            }
            _ => return Err(self.misfit(goal, proof, place()).into()),
        };
        let rest = self.context(goal.context).nth(shifts - 1).map(|entry| entry.rest);
        let context =
            rest.ok_or_else(|| self.wrong(goal, proof.span, "the context has no more entries".into()))?;
        let about = About::Entry(index.map(|index| index - shifts));
        self.pending.extend(proof.premises.last().map(|&proof| Goal { context, about, ty: goal.ty, proof }));
        Ok(())
    }

    fn distinct(&mut self, id: Id, names: Option<(Name, Name)>) -> Result<(), Stop> {
        let proof = self.checker.proof(id)?;
        let printer = self.checker.printer();
        let goal = names
            .as_ref()
            .map(|(x, y)| format!("{} ≢ {}", printer.name(x), printer.name(y)))
            .unwrap_or_default();
        match &proof.head {
            Head::Distinct(given) if given.is_none() || *given == names => {}
            Head::Hole => self.checker.hole(proof.span, goal, Some("λ()".into())),
            _ => return Err(wrong(proof.span, format!("the goal here is {goal}, which λ() proves")).into()),
        }
        Ok(())
    }

    fn lemma(&mut self, goal: &Goal, proof: &Proof, name: &str, statement: &Statement) -> Result<(), Stop> {
        let lemma = match (statement, &goal.about) {
            (Statement::Typing(lemma), About::Term(term, _))
                if !lemma.is_lookup && indexed(lemma).as_ref() == Some(term) =>
            {
                lemma
            }
            (Statement::Typing(lemma), About::Entry(index))
                if lemma.is_lookup
                    && (index.is_none() || indexed(lemma).as_ref().and_then(index_of) == *index) =>
            {
                lemma
            }
            _ => return Err(self.misfit(goal, proof, "it proves something else".into()).into()),
        };
        self.checker.count(proof, name, 0)?;
        let letters: Map<Name, TypeId> =
            lemma.quantified.iter().map(|letter| (letter.clone(), self.store.fresh())).collect();
        if let About::Term(term, _) = &goal.about {
            self.annotations(goal, proof, lemma, term, &letters)?;
        }
        let own = &lemma.assumptions;
        let here: Vec<_> = self
            .context(goal.context)
            .take(own.context.len() + 1)
            .map(|entry| (entry.name.clone(), entry.ty))
            .collect();
        let is_long_enough = here.len() >= own.context.len()
            && (own.is_open || (here.len() == own.context.len() && !self.is_open));
        let has_same_names = self.checker.style.chapter.is_intrinsic()
            || own.context.iter().zip(&here).all(|(entry, (name, _))| entry.name == *name);
        if !(is_long_enough && has_same_names) {
            let error = self.wrong(goal, proof.span, format!("{name} is proved for another context"));
            return Err(error
                .help(format!("to use it in any context, state it as {name} : ∀ {{Γ}} → Γ ⊢ …"))
                .into());
        }
        self.implicits(goal, proof, &letters, &lemma.quantified)?;
        let entries = own.context.iter().map(|entry| &entry.ty).zip(here.iter().map(|(_, ty)| *ty));
        for (ty, wanted) in entries.chain(lemma.ty.iter().map(|ty| (ty, goal.ty))) {
            let found = self.store.import_with(ty, |letter| letters.get(letter).copied());
            self.unify(goal, proof.span, name, wanted, found)?;
        }
        Ok(())
    }

    /// Terms that differ only in their annotations are equal, but do not have the same types.
    fn annotations(
        &mut self,
        goal: &Goal,
        proof: &Proof,
        lemma: &Typing,
        term: &Term,
        letters: &Map<Name, TypeId>,
    ) -> Result<(), Stop> {
        let Some(proved) = indexed(lemma) else { return Ok(()) };
        // A part that both terms share is not compared, so its letters must stand for themselves.
        let shared: Set<Name> = term.letters().into_iter().collect();
        let own = proved.letters().into_iter().filter(|letter| shared.contains(letter));
        let mut pairs: Vec<_> = own.map(|letter| (Type::letter(&letter), Type::letter(&letter))).collect();
        let is_covered = proved.agrees(term, |proved, wanted| {
            let (proved, wanted) = (proved.labels(), wanted.labels());
            pairs.extend(proved.ascription().cloned().zip(wanted.ascription().cloned()));
            proved.binders().iter().zip(wanted.binders()).all(|(proved, wanted)| {
                pairs.extend(proved.annotation.clone().zip(wanted.annotation.clone()));
                proved.annotation.is_some() || wanted.annotation.is_none()
            })
        });
        if !is_covered {
            return Err(self
                .misfit(goal, proof, "it is about the term without its annotations".into())
                .into());
        }
        for (proved, wanted) in pairs {
            let (found, wanted) = (
                self.store.import_with(&proved, |letter| letters.get(letter).copied()),
                self.store.import(&wanted),
            );
            self.unify(goal, proof.span, &format!("an annotation in {}", proof.called()), wanted, found)?;
        }
        Ok(())
    }

    /// The goals of the holes, now that all that is known about their types has been found.
    fn report_holes(&mut self) {
        for (goal, span) in std::mem::take(&mut self.holes).into_iter().take(1000) {
            let judgement = self.read(&goal, []).0;
            self.checker.holes.push(Hole {
                span,
                goal: self.show(&judgement),
                fit: self.fit(&goal),
                judgement: Some(judgement),
            });
        }
    }
}
