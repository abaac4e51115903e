//! The rules of [`crate::rules::reduction`], laid out at compile time for lookup by construct.

use crate::rules::reduction::{self, BETAS, Beta};
use crate::term::Op;

const OPS: usize = Op::ALL.len();

/// A part of a redex.
#[derive(Clone, Copy, PartialEq)]
pub enum Part {
    /// The rule has no such part.
    Absent,
    Whole,
    Child(u8),
    /// A child of the constructor in the first child.
    Field(u8),
}

/// A [`Beta`] without its slices. A rule with no body is a product.
#[derive(Clone, Copy)]
pub struct Rule {
    pub body: Part,
    pub arguments: [Part; 2],
}

/// What the machine needs to know of a construct.
#[derive(Clone, Copy)]
pub struct Construct {
    pub arity: u8,
    pub binds: [u8; 3],
    pub constructor: bool,
    /// How many children call-by-value reduces first.
    pub strict: u8,
    /// How many call-by-name does: not those that the rule only passes on.
    pub needed: u8,
    /// The rule that asks for no constructor.
    pub always: Option<Rule>,
    /// The rule for each constructor in the first child.
    pub meeting: [Option<Rule>; OPS],
}

#[inline(always)]
pub fn construct(op: Op) -> &'static Construct {
    &CONSTRUCTS[op as usize]
}

/// The rule for a construct whose first children are these; the counterpart of [`Beta::matching`].
#[inline(always)]
pub fn matching(op: Op, first: Op, second: impl FnOnce() -> Op) -> Option<Rule> {
    let rule = construct(op).meeting[first as usize]?;
    (rule.body != Part::Absent || second() == Op::Con).then_some(rule)
}

static CONSTRUCTS: [Construct; OPS] = {
    let mut all = [describe(Op::Var); OPS];
    let mut index = 0;
    while index < OPS {
        all[Op::ALL[index] as usize] = describe(Op::ALL[index]);
        index += 1;
    }
    all
};

const fn describe(op: Op) -> Construct {
    let strict = reduction::strict(op) as u8;
    assert!(strict <= 2, "the machine holds at most two values for a construct");
    let mut about = Construct {
        arity: op.arity() as u8,
        binds: [0; 3],
        constructor: reduction::is_constructor(op),
        strict,
        needed: strict,
        always: None,
        meeting: [None; OPS],
    };
    let mut index = 0;
    while index < op.arity() {
        about.binds[index] = op.binds()[index] as u8;
        index += 1;
    }
    index = 0;
    while index < BETAS.len() {
        if BETAS[index].op as usize == op as usize {
            add(&mut about, &BETAS[index]);
        }
        index += 1;
    }
    about
}

const fn add(about: &mut Construct, beta: &Beta) {
    let body = if let Some(body) = beta.body { part(body) } else { Part::Absent };
    let mut rule = Rule { body, arguments: [Part::Absent; 2] };
    let mut index = 0;
    while index < beta.arguments.len() {
        rule.arguments[index] = part(beta.arguments[index]);
        if let Part::Child(child) = rule.arguments[index]
            && child < about.needed
        {
            about.needed = child;
        }
        index += 1;
    }
    match beta.constructor {
        Some(constructor) => about.meeting[constructor as usize] = Some(rule),
        None => (about.always, about.meeting) = (Some(rule), [Some(rule); OPS]),
    }
}

const fn part(path: reduction::Part) -> Part {
    match *path {
        [] => Part::Whole,
        [child] => Part::Child(child),
        [0, field] => Part::Field(field),
        _ => panic!("a rule may look only into its first child"),
    }
}
