//! Rules in general form: one where it is used, or all of a calculus's.

use serde::Serialize;
use stlc_core::calculus::{Calculus, Notation, Style};
use stlc_core::print::{Printer, context_at};
use stlc_core::reduce::{Snapshot, contract};
use stlc_core::rules::Rule;
use stlc_core::schema::{Letter, Schema};
use stlc_core::term::parse_path;
use stlc_core::typing::Derivation;

use super::explanation::uses;
use super::text::{Text, text};
use crate::shown::Shown;

#[derive(Serialize)]
pub struct SchemaView {
    pub name: String,
    pub ours: bool,
    pub premises: Vec<Text>,
    pub conclusion: Text,
}

#[derive(Serialize)]
pub struct RuleView {
    pub schema: SchemaView,
    pub letters: Vec<Text>,
}

#[derive(Serialize)]
pub struct Reference {
    pub calculus: &'static str,
    pub groups: Vec<Group>,
}

#[derive(Serialize)]
pub struct Group {
    pub title: &'static str,
    pub schemas: Vec<SchemaView>,
}

impl From<Schema> for SchemaView {
    fn from(Schema { name, premises, conclusion, .. }: Schema) -> Self {
        let premises = premises.iter().map(text).collect();
        SchemaView { name: name.text, ours: name.ours, premises, conclusion: text(&conclusion) }
    }
}

fn explained(schema: Schema, letters: &[Letter]) -> RuleView {
    let letters =
        letters.iter().map(|(name, meaning)| Text::default().plain(name).plain(" = ").printed(meaning));
    RuleView { schema: schema.into(), letters: letters.collect() }
}

/// The rule at the node that these numbers of premises lead to.
pub fn in_derivation(root: Derivation, id: &str) -> Option<RuleView> {
    let node = parse_path(id)?
        .into_iter()
        .try_fold(root, |node, number| node.premises().into_iter().nth(number.into()))?;
    let (schema, letters) = Schema::of(&node, &Printer::brief(node.style()))?;
    Some(explained(schema, &letters))
}

pub fn in_evidence(shown: &Shown, step: u64, id: &str) -> Option<RuleView> {
    let Snapshot { term, redex, .. } = shown.at(step);
    let used = uses(shown, &term, redex.as_ref()?).into_iter().nth(id.parse().unwrap_or(0))?;
    let schema = Schema::new(used.rule?, used.ours, shown.style);
    let after = contract(&term, &redex?).filter(|_| used.steps);
    let terms: Vec<_> =
        [Some(&term), after.as_ref()].into_iter().filter_map(|term| term?.at(&used.path)).collect();
    let context = context_at(&term, shown.context(), &used.path, shown.style);
    let letters = schema.letters(&terms, &context, &Printer::brief(shown.style));
    Some(explained(schema, &letters))
}

/// The rules in the style of the query on show or, if there is none, of a calculus.
pub fn reference(style: Option<Style>, calculus: Option<Calculus>) -> Reference {
    let calculus = calculus.unwrap_or(Calculus::Pcf);
    let style = style.unwrap_or(Style::new(calculus, calculus.chapter(Notation::Lambda).notation()));
    let mut groups: Vec<Group> = Vec::new();
    for rule in style.calculus.rules(style.chapter) {
        let title = match rule {
            Rule::Type(_) => "Typing",
            Rule::Here | Rule::There => "Lookup",
            Rule::Value(_) => "Values",
            Rule::Normal(_) | Rule::Neutral => "Neutral terms and normal forms",
            Rule::Xi(..) | Rule::Beta(..) => "Reduction",
        };
        let schema = Schema::new(rule, false, style).into();
        match groups.last_mut().filter(|group| group.title == title) {
            Some(group) => group.schemas.push(schema),
            None => groups.push(Group { title, schemas: vec![schema] }),
        }
    }
    Reference { calculus: style.calculus.name(), groups }
}
