//! The link between the source and the terms on show.
//!
//! In the first term a subterm's path leads to where it was written. A later term is linked through the
//! subterms that reduction has left untouched, which are still the same nodes in memory.

use std::collections::VecDeque;

use serde::Serialize;
use stlc_core::print::Printer;
use stlc_core::program::Query;
use stlc_core::term::{Node, Path, Term};
use stlc_core::typing::By;

use super::text::{Text, digits, text};
use crate::reading::{Range, Reading};
use crate::shown::{Shown, erased_path, written_path};

/// How many subterms are looked at, from the top of a term: more than are ever on show.
const SEARCHED: usize = 1500;

#[derive(Serialize)]
pub struct Inspection {
    pub span: Range,
    pub typing: Option<Text>,
    pub places: Vec<Place>,
}

#[derive(Debug, PartialEq, Serialize)]
pub struct Place {
    pub step: u64,
    pub path: String,
}

fn subterms(term: &Term) -> Vec<(Path, Term)> {
    let (mut found, mut pending) = (Vec::new(), VecDeque::from([(Path::new(), term.clone())]));
    while let Some((path, term)) = pending.pop_front().filter(|_| found.len() < SEARCHED) {
        if let Node::Op(_, _, children) = term.unfolded().node() {
            pending.extend(
                (0..).zip(children).map(|(index, child)| ([&path[..], &[index]].concat(), child.clone())),
            );
        }
        found.push((path, term));
    }
    found
}

/// Where a subterm of a step's term was written.
pub fn locate(reading: &Reading, shown: &Shown, step: u64, path: &[u8]) -> Option<Range> {
    let first = shown.query.term();
    let written = if step == 0 {
        written_path(first, path)
    } else {
        let known = subterms(first);
        let mut term = shown.at(step).term;
        let mut rest = path;
        loop {
            if let Some((start, _)) = known.iter().find(|(_, known)| known.is(&term)) {
                break [start.clone(), written_path(&term, rest)].concat();
            }
            let (&child, further) = rest.split_first()?;
            (term, rest) = (term.child(child.into())?, further);
        }
    };
    Some(reading.range(reading.program.span(&shown.query, &written))).filter(|range| range.from < range.to)
}

/// The subterm at an offset of the source: its type, and where it is in the first term and in a step's.
pub fn inspect(reading: &Reading, shown: Option<&Shown>, offset: usize, step: u64) -> Option<Inspection> {
    let byte = reading.byte(offset);
    let inspect_in = |query: &Query| {
        let path = reading.program.path(query, byte)?;
        let span = reading.range(reading.program.span(query, &path));
        Some((Inspection { span, typing: typing(query, &path), places: Vec::new() }, path))
    };
    let Some((shown, (mut inspection, path))) =
        shown.and_then(|shown| Some((shown, inspect_in(&shown.query)?)))
    else {
        return Some(inspect_in(reading.item_at(byte)?.1.query.as_ref()?)?.0);
    };
    let first = shown.query.term();
    inspection.places.push(Place { step: 0, path: digits(&erased_path(first, &path)) });
    if let Some(part) = first.at(&path).filter(|_| step > 0) {
        let same = subterms(&shown.at(step).term).into_iter().filter(|(_, term)| term.is(&part));
        inspection.places.extend(same.take(16).map(|(path, _)| Place { step, path: digits(&path) }));
    }
    Some(inspection)
}

fn typing(query: &Query, path: &[u8]) -> Option<Text> {
    let part =
        query.derivation().at(path).filter(|part| !part.leads_to_failure() && *part.by() != By::Pending)?;
    let (printer, judgement) = (Printer { budget: 60, ..Printer::new(query.style()) }, part.judgement());
    let term = Printer { budget: 8, ..printer }.term(part.term()?, &judgement.context);
    Some(text(&term.operator(printer.colon()).then(printer.ty(&judgement.ty))))
}
