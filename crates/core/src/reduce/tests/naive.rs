//! The strategies as one would first write them: search from the root, and substitute.

use crate::calculus::Strategy;
use crate::rules::reduction::{Beta, is_constructor, strict};
use crate::term::{Node, Op, Path, Term};

#[derive(Debug, PartialEq)]
pub enum Next {
    Redex(Path),
    Stuck(Path),
    Finished,
}

pub fn next(term: &Term, strategy: Strategy) -> Next {
    let op = term.op();
    let reduced = match (strategy, op) {
        _ if matches!(term.unfolded().node(), Node::Num(_)) => 0,
        (Strategy::Normal, _) if Beta::matching(term).is_some() => 0,
        (Strategy::Normal | Strategy::Applicative, _) => op.arity(),
        (Strategy::Name, Op::App) => 1,
        (Strategy::Name, Op::Let) => 0,
        _ => strict(op),
    };
    for (slot, child) in (0..).zip(&term.children()[..reduced]) {
        match next(child, strategy) {
            Next::Redex(path) => return Next::Redex([vec![slot], path].concat()),
            Next::Stuck(path) => return Next::Stuck([vec![slot], path].concat()),
            Next::Finished => {}
        }
    }
    if Beta::matching(term).is_some() {
        Next::Redex(Path::new())
    } else if is_constructor(op) || matches!(strategy, Strategy::Normal | Strategy::Applicative) {
        Next::Finished
    } else {
        Next::Stuck(Path::new())
    }
}

/// All that a printer could show: abbreviations and binders' names too.
pub fn shown(term: &Term) -> String {
    match term.node() {
        Node::Def(definition) => definition.name.to_string(),
        Node::Num(n) => n.to_string(),
        Node::Op(op, labels, children) => {
            let names = labels.binders().iter().filter_map(|binder| binder.name.as_deref().map(String::from));
            format!("({} {})", op.id(), names.chain(children.iter().map(shown)).collect::<Vec<_>>().join(" "))
        }
        _ => format!("{term:?}"),
    }
}
