//! One step in full: its evidence as a tree, its substitution, and the redexes that it passes over.

use serde::Serialize;
use stlc_core::calculus::Notation;
use stlc_core::evidence::{Evidence, StepRule};
use stlc_core::print::{Printed, Printer, context_at};
use stlc_core::reduce::{Snapshot, Substitution, contract, redexes};
use stlc_core::rules::Rule;
use stlc_core::term::{Path, Term};

use super::derivation::TreeNode;
use super::text::{Text, digits, prose};
use super::trace::{EVIDENCE, rule_id};
use crate::shown::Shown;

/// How many other redexes are offered, copies marked, and binders told of.
const OTHERS: usize = 24;
const COPIES: usize = 100;
const BINDERS: usize = 6;

#[derive(Default, Serialize)]
pub struct StepView {
    pub evidence: Vec<TreeNode>,
    pub notes: Vec<Text>,
    pub copies: Vec<String>,
    pub others: Vec<Other>,
}

#[derive(Serialize)]
pub struct Other {
    pub path: String,
    pub term: Text,
}

/// One rule of a step's evidence, and the subterm that it is about.
pub struct Use {
    pub rule: Option<Rule>,
    pub name: String,
    pub ours: bool,
    pub path: Path,
    /// It concludes that the subterm steps; if not, that it is a value.
    pub steps: bool,
    depth: usize,
}

/// The rules in the order in which the trace writes them.
pub fn uses(shown: &Shown, term: &Term, redex: &[u8]) -> Vec<Use> {
    let rules = StepRule::all(term, redex, shown.style, EVIDENCE);
    let gap = rules.iter().position(Option::is_none).unwrap_or(rules.len());
    let length = |level: usize| if level <= gap { level } else { redex.len() + 1 - (rules.len() - level) };
    // What each premise still to come is about: a value's path, or else the next level of the step.
    let mut pending = vec![(0, None)];
    let mut uses = Vec::new();
    for node in Evidence::step(term, redex, shown.style, EVIDENCE).nodes {
        let Some((depth, value)): Option<(usize, Option<Path>)> = pending.pop() else { break };
        let steps = value.is_none();
        let path = value.unwrap_or_else(|| redex[..length(depth)].to_vec());
        let rule = rules.get(depth).and_then(Option::as_ref).filter(|_| steps);
        let parts = match rule {
            Some(rule) => rule.values.clone(),
            None if steps => Vec::new(),
            None => (0..node.premises as u8).map(|child| vec![child]).collect(),
        };
        pending.extend((steps && depth + 1 < rules.len()).then_some((depth + 1, None)));
        pending.extend(parts.iter().rev().map(|part| (depth + 1, Some([&path[..], part].concat()))));
        let ours = rule.is_some_and(|rule| rule.name.ours);
        uses.push(Use { rule: node.rule, name: node.name, ours, path, steps, depth });
    }
    uses
}

pub fn view(shown: &Shown, step: u64, opened: bool) -> StepView {
    let Snapshot { term, redex, .. } = shown.at(step);
    let others = redexes(&term).into_iter().filter(|path| Some(path) != redex.as_ref()).take(OTHERS);
    let other = |path: Path| {
        let term =
            if opened { Text::default().printed(&print(shown, &term, &path, 10)) } else { Text::default() };
        Other { path: digits(&path), term }
    };
    let mut view = StepView { others: others.map(other).collect(), ..StepView::default() };
    let Some(redex) = redex.filter(|_| step < shown.run.steps()) else { return view };
    let substitution = term.at(&redex).and_then(|redex| Substitution::of(&redex));
    let copies = substitution.iter().flat_map(|made| &made.bindings).flat_map(|binding| &binding.copies);
    view.copies = copies.take(COPIES).map(|copy| digits(&redex) + &digits(copy)).collect();
    if opened && let Some(next) = contract(&term, &redex) {
        view.evidence = tree(shown, &term, &next, &redex);
        view.notes = substitution.map(|made| notes(shown, &term, &next, &redex, &made)).unwrap_or_default();
    }
    view
}

/// The subterm at a path, with the names that it has in the whole.
fn print(shown: &Shown, term: &Term, path: &[u8], budget: usize) -> Printed {
    let context = context_at(term, shown.context(), path, shown.style);
    let printer = Printer { budget, ..Printer::new(shown.style) };
    term.at(path).map(|part| printer.term(&part, &context)).unwrap_or_default()
}

fn tree(shown: &Shown, term: &Term, next: &Term, redex: &[u8]) -> Vec<TreeNode> {
    let node = |(place, used): (usize, Use)| {
        let judgement = if used.steps {
            let rest = [&redex[used.path.len()..]];
            let before = Text::default().marked(&print(shown, term, &used.path, 6).subject(), &rest, "redex");
            before
                .plain(" ")
                .plain(shown.style.arrows().0)
                .plain(" ")
                .printed(&print(shown, next, &used.path, 6))
        } else {
            Text::default().plain("Value ").printed(&print(shown, term, &used.path, 6).argument())
        };
        let kind = used.rule.is_none().then_some("gap");
        TreeNode {
            id: rule_id(place),
            depth: used.depth,
            judgement,
            rule: used.name,
            ours: used.ours,
            kind,
            ..TreeNode::default()
        }
    };
    uses(shown, term, redex).into_iter().enumerate().map(node).collect()
}

fn notes(shown: &Shown, term: &Term, next: &Term, redex: &[u8], made: &Substitution) -> Vec<Text> {
    const BUDGET: usize = 40;
    let indexed = shown.style.notation == Notation::DeBruijn;
    let within = |part: &[u8]| [redex, part].concat();
    let places: Vec<&[u8]> =
        made.bindings.iter().flat_map(|binding| &binding.copies).map(Vec::as_slice).collect();

    let body = print(shown, term, &within(&made.body_path), BUDGET);
    let mut equation = prose("Substitution  ").marked(&body.subject().argument(), &places, "copy");
    let scope = context_at(term, shown.context(), &within(&made.body_path), shown.style);
    let names = scope.entries().split_off(scope.len().saturating_sub(made.bindings.len()));
    for (binding, entry) in made.bindings.iter().zip(names) {
        equation = equation.plain(" [ ");
        if !indexed {
            equation = equation.plain(&Printer::new(shown.style).name(&entry.name)).plain(" := ");
        }
        equation =
            equation.printed(&print(shown, term, &within(&binding.argument_path), BUDGET / 2)).plain(" ]");
    }
    let result =
        Text::default().plain("≡ ").marked(&print(shown, next, redex, BUDGET).subject(), &places, "copy");
    let count = match places.len() {
        _ if !made.complete => "Many copies are made.".into(),
        0 => "The body has no place to put it, so no copy is made.".into(),
        1 => "One copy is made; it is outlined.".into(),
        count => format!("{count} copies are made; they are outlined."),
    };
    let mut notes = vec![equation, result, prose(&count)];
    if indexed {
        notes.extend(index_notes(shown, made));
    }
    notes
}

/// What `exts` made of the substitution under each binder, and which other indices moved.
fn index_notes(shown: &Shown, made: &Substitution) -> Vec<Text> {
    let printer = Printer { budget: 12, ..Printer::new(shown.style) };
    let show = |term: &Term| printer.term(term, &Default::default());
    let mut depths: Vec<u32> = made.crossings.iter().map(|crossing| crossing.depth).chain([0]).collect();
    depths.sort_unstable();
    depths.dedup();
    let mut notes = Vec::new();
    for &depth in depths.iter().take(BINDERS) {
        let mut note = match depth {
            0 => prose("At the top, ").plain("σ").prose(": "),
            1 => prose("Under one binder, ").plain("exts σ").prose(": ").plain("# 0").prose(" stays; "),
            _ => {
                let note = prose(&format!("Under {depth} binders, "))
                    .plain("exts")
                    .prose(&format!(" {depth} times: "));
                note.prose("indices below ").plain(&format!("# {depth}")).prose(" stay; ")
            }
        };
        for (number, ((index, shifted), binding)) in
            made.under(depth).into_iter().zip(&made.bindings).enumerate()
        {
            note = note
                .plain(if number > 0 { ", " } else { "" })
                .plain(&format!("# {index} ↦ "))
                .printed(&show(&shifted));
            if depth > 0 && shifted == binding.argument {
                note = note.prose(", which ").plain("rename S_").prose(" leaves alone");
            } else if depth > 0 {
                let times = if depth == 1 { String::new() } else { format!(" {depth} times") };
                note = note
                    .prose(", which is ")
                    .printed(&show(&binding.argument))
                    .prose(" after ")
                    .plain("rename S_")
                    .prose(&times);
            }
        }
        notes.push(note.prose("."));
    }
    let mut moved: Vec<_> = made.renumberings.iter().map(|index| (index.from, index.to)).collect();
    moved.sort_unstable();
    moved.dedup();
    if !moved.is_empty() {
        let moves: Vec<_> =
            moved.iter().take(BINDERS).map(|(from, to)| format!("# {from} ↦ # {to}")).collect();
        notes.push(
            prose("With the binder gone, the free indices move down: ").plain(&moves.join(", ")).prose("."),
        );
    }
    notes
}
