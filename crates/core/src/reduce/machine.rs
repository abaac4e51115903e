//! The machine's transitions. By value it is the CEK machine, by name Krivine's, and in normal order
//! Crégut's; applicative order also runs the normal forms that it builds.
//!
//! The frames are the `ξ` rules above the focus. Only [`Machine::contract`] and [`Machine::apply`] take
//! a step of the calculus; every other transition looks for the next redex and leaves the term as it is.

use std::cell::Cell;

use super::code::{Code, Kind};
use super::collect::Collector;
use super::heap::{Closure, Env, Heap};
use super::table::{Part, Rule, construct, matching};
use super::{Limit, Outcome};
use crate::calculus::Strategy;
use crate::limits;
use crate::term::{Op, Term};

/// Transitions between two looks at the heap's size and at the work left.
const BURST: u32 = 1 << 12;
/// Nodes allocated between collections, at least. So many fit in a processor's second cache.
const NURSERY: usize = 1 << 14;

/// A construct whose child `slot` is being reduced.
#[derive(Clone, Copy)]
pub struct Frame {
    pub parent: Closure,
    pub op: Op,
    pub slot: u8,
}

/// What is to be done with the focus.
#[derive(Clone, Copy, PartialEq)]
enum Mode {
    /// Look for a redex in it.
    Enter,
    /// It is finished: hand it to the frame above.
    Leave,
    /// It is a redex whose children are normal.
    Contract,
}

/// Where a redex or a stuck subterm is.
#[derive(Clone, Copy, PartialEq)]
pub enum Place {
    Focus,
    /// The construct of the last frame.
    Parent,
}

/// Why the machine stopped. It stands just before the transition that it could not take, so running it
/// again is harmless.
#[derive(Clone, Copy, PartialEq)]
pub enum Stop {
    Finished,
    Stuck(Place),
    OutOfGas(Place),
    LargeNumber(Place),
    LargeTerm,
}

type Transition = Result<(Mode, Closure), Stop>;

#[derive(Clone)]
pub struct Machine {
    strategy: Strategy,
    pub heap: Heap,
    pub frames: Vec<Frame>,
    /// The finished children of the frames, in order: `slot` of them for each.
    pub results: Vec<Closure>,
    pub focus: Closure,
    mode: Mode,
    /// The binders of the whole term that the focus is under.
    pub depth: u32,
    pub steps: u64,
    gas: u64,
    /// Transitions left in this burst. Bursts do not depend on how a run is sliced, so neither do
    /// collections, nor the step at which a term is found too large.
    fuel: u32,
    pub collector: Collector,
    /// Positions in the heap mean the same for as long as this does not change.
    pub collections: u64,
    /// The size that calls for the next collection; `None` once the term is too large.
    room: Option<usize>,
}

impl Machine {
    pub fn new(term: &Term, strategy: Strategy) -> Machine {
        let (code, root) = Code::new(term);
        Machine {
            strategy,
            heap: Heap { code, bindings: Vec::new(), work: Cell::new(0) },
            frames: Vec::new(),
            results: Vec::new(),
            focus: Closure::closed(root),
            mode: Mode::Enter,
            depth: 0,
            steps: 0,
            gas: 0,
            fuel: BURST,
            collector: Collector::default(),
            collections: 0,
            room: Some(NURSERY),
        }
    }

    /// What the term takes in nodes, with the garbage since the last collection.
    pub fn size(&self) -> usize {
        self.heap.size() + self.frames.len()
    }

    pub fn work(&self) -> u64 {
        self.heap.work.get()
    }

    pub fn outcome(&self, stop: Stop) -> Outcome {
        match stop {
            Stop::Finished if is_strong(self.strategy) => Outcome::Normal,
            Stop::Finished => Outcome::Value,
            Stop::Stuck(_) => Outcome::Stuck,
            Stop::OutOfGas(_) => Outcome::OutOfGas,
            Stop::LargeNumber(_) => Outcome::TooLarge(Limit::Number),
            Stop::LargeTerm => Outcome::TooLarge(Limit::Term),
        }
    }

    /// How many frames are above a place.
    pub fn height(&self, place: Place) -> usize {
        self.frames.len() - usize::from(place == Place::Parent)
    }

    /// Runs to the redex after `gas` steps in all, or to the end.
    pub fn run(&mut self, gas: u64) -> Stop {
        loop {
            if let Some(stop) = self.burst(gas) {
                return stop;
            }
        }
    }

    /// Runs towards the same for some microseconds, or until a collection.
    pub fn burst(&mut self, gas: u64) -> Option<Stop> {
        let Some(room) = self.room else { return Some(Stop::LargeTerm) };
        self.gas = gas;
        let stop = match self.strategy {
            Strategy::Value => self.transitions::<{ Strategy::Value as usize }>(),
            Strategy::Name => self.transitions::<{ Strategy::Name as usize }>(),
            Strategy::Normal => self.transitions::<{ Strategy::Normal as usize }>(),
            Strategy::Applicative => self.transitions::<{ Strategy::Applicative as usize }>(),
        };
        if stop.is_none() {
            self.fuel = BURST;
            self.heap.charge(BURST.into());
            if self.size() >= room {
                self.collect();
                self.collections += 1;
                let live = self.size();
                let room = (NURSERY + 5 * live).min(limits::LIVE_NODES / 2 * 3);
                self.room = (live <= limits::LIVE_NODES).then_some(room);
            }
        }
        stop
    }

    /// Compiled once for each strategy, so that no transition asks which it is.
    #[inline(never)]
    fn transitions<const STRATEGY: usize>(&mut self) -> Option<Stop> {
        let strategy = const { Strategy::ALL[STRATEGY] };
        let (mut mode, mut focus, mut fuel) = (self.mode, self.focus, self.fuel);
        let stop = loop {
            if fuel == 0 {
                break None;
            }
            let next = match mode {
                Mode::Enter => self.enter(strategy, focus, &mut fuel),
                Mode::Leave if is_strong(strategy) => self.leave_normal(focus),
                Mode::Leave => self.leave_value(strategy, focus, &mut fuel),
                Mode::Contract => self.contract_normal(focus, &mut fuel),
            };
            match next {
                Ok(next) => (mode, focus) = next,
                Err(stop) => break Some(stop),
            }
            fuel -= 1;
        };
        (self.mode, self.focus, self.fuel) = (mode, focus, fuel);
        stop
    }

    #[inline(always)]
    fn enter(&mut self, strategy: Strategy, focus: Closure, fuel: &mut u32) -> Transition {
        let node = &self.heap.code[focus.code];
        let (kind, op, first) = (node.kind, node.op, node.words[0]);
        if kind == Kind::Index {
            return match self.heap.lookup(first, focus.env) {
                Ok(value) => Ok((Mode::Enter, value)),
                Err(_) if !is_strong(strategy) => Err(Stop::Stuck(Place::Focus)),
                Err(_) if focus.env == Env::identity(self.depth) => Ok((Mode::Leave, focus)),
                Err(variable) => {
                    let code = self.heap.code.index(variable.under(self.depth));
                    Ok((Mode::Leave, self.here(code)))
                }
            };
        }
        let finished = match is_strong(strategy) {
            true => node.normal && (node.reach == 0 || focus.env == Env::identity(self.depth)),
            false => node.value,
        };
        if kind == Kind::App && !finished {
            self.frames.push(Frame { parent: focus, op: Op::App, slot: 0 });
            return Ok((Mode::Enter, Closure { code: first, env: focus.env }));
        }
        if kind == Kind::Lam
            && matches!(strategy, Strategy::Name | Strategy::Normal)
            && let Some(&Frame { parent, op: Op::App, slot: 0 }) = self.frames.last()
        {
            self.has_gas(Place::Parent)?;
            let argument = self.heap.delay(self.heap.code[parent.code].words[1], parent.env);
            return Ok(self.apply(Closure { code: first, env: focus.env }, argument));
        }
        if kind == Kind::Successor
            && let Some(numeral) = self.heap.successor(focus)
        {
            return Ok((Mode::Enter, numeral));
        }
        // Normal order contracts a redex as soon as its constructor shows.
        if strategy == Strategy::Normal
            && let Some(&Frame { parent, op: above, slot: 0 }) = self.frames.last()
            && let Some(rule) = matching(above, op, || Op::Var)
        {
            return self.contract(rule, Place::Parent, parent, &[focus], fuel);
        }
        if finished {
            return Ok((Mode::Leave, focus));
        }
        let about = construct(op);
        let at_once = strategy == Strategy::Normal || reduced_children(strategy, op) == 0;
        match about.always {
            Some(rule) if at_once => self.contract(rule, Place::Focus, focus, &[], fuel),
            _ if reduced_children(strategy, op) == 0 => Err(Stop::Stuck(Place::Focus)),
            _ => {
                self.frames.push(Frame { parent: focus, op, slot: 0 });
                Ok((Mode::Enter, self.child(strategy, focus, 0)))
            }
        }
    }

    /// A child to enter. The variables that its parent binds in it stand for themselves.
    #[inline(always)]
    fn child(&mut self, strategy: Strategy, parent: Closure, slot: u8) -> Closure {
        let node = &self.heap.code[parent.code];
        let (code, closed, mut env) = (node.words[usize::from(slot)], node.reach == 0, parent.env);
        if is_strong(strategy) {
            for _ in 0..construct(node.op).binds[usize::from(slot)] {
                let unchanged = closed || env == Env::identity(self.depth);
                self.depth += 1;
                let variable = self.here(0);
                env = if unchanged { variable.env } else { self.heap.bind(variable, env) };
            }
        }
        Closure { code, env }
    }

    /// Keeps the focus as the last frame's finished child, and moves on to the next.
    #[inline(always)]
    fn next_child(&mut self, strategy: Strategy, frame: Frame, focus: Closure) -> Transition {
        self.results.push(focus);
        if let Some(last) = self.frames.last_mut() {
            last.slot += 1;
        }
        Ok((Mode::Enter, self.child(strategy, frame.parent, frame.slot + 1)))
    }

    /// Hands a value to the frame above.
    #[inline(always)]
    fn leave_value(&mut self, strategy: Strategy, focus: Closure, fuel: &mut u32) -> Transition {
        let frame = *self.frames.last().ok_or(Stop::Finished)?;
        if frame.slot + 1 < reduced_children(strategy, frame.op) {
            return self.next_child(strategy, frame, focus);
        }
        let first = if frame.slot == 0 { focus } else { self.results[self.results.len() - 1] };
        let node = &self.heap.code[first.code];
        if strategy == Strategy::Value && frame.op == Op::App && node.kind == Kind::Lam {
            let body = Closure { code: node.words[0], env: first.env };
            self.has_gas(Place::Parent)?;
            self.results.pop();
            return Ok(self.apply(body, focus));
        }
        let values = &[first, focus][..=usize::from(frame.slot)];
        if let Some(rule) = matching(frame.op, node.op, || self.heap.code[focus.code].op) {
            return self.contract(rule, Place::Parent, frame.parent, values, fuel);
        }
        if !construct(frame.op).constructor {
            return Err(Stop::Stuck(Place::Parent));
        }
        self.pop_frame();
        if frame.op == Op::Suc
            && let Some(numeral) = self.heap.add(focus.code, 1)
        {
            return Ok((Mode::Leave, numeral));
        }
        let env = values.iter().fold(Env::EMPTY, |env, &value| self.heap.bind(value, env));
        Ok((Mode::Leave, Closure { code: self.heap.code.template(frame.op), env }))
    }

    /// Hands a normal form to the frame above. Its code is the term itself, with nothing to substitute.
    #[inline(always)]
    fn leave_normal(&mut self, focus: Closure) -> Transition {
        let frame = *self.frames.last().ok_or(Stop::Finished)?;
        let (about, slot) = (construct(frame.op), usize::from(frame.slot));
        self.depth -= u32::from(about.binds[slot]);
        if frame.slot + 1 < about.arity {
            return self.next_child(Strategy::Normal, frame, focus);
        }
        let children = match self.results[self.results.len() - slot..] {
            [] => [focus.code, 0, 0],
            [first] => [first.code, focus.code, 0],
            [first, second, ..] => [first.code, second.code, focus.code],
        };
        self.pop_frame();
        if frame.op == Op::Suc
            && let Some(numeral) = self.heap.add(focus.code, 1)
        {
            return Ok((Mode::Leave, numeral));
        }
        let code = &mut self.heap.code;
        let node = code.join(frame.op, children, code[frame.parent.code].source);
        let code = code.add(node);
        Ok((if node.normal { Mode::Leave } else { Mode::Contract }, self.here(code)))
    }

    #[inline(never)]
    fn contract_normal(&mut self, focus: Closure, fuel: &mut u32) -> Transition {
        let node = self.heap.code[focus.code];
        let [first, second, _] = node.words.map(|code| Closure { code, env: focus.env });
        let rule = construct(node.op).meeting[self.heap.code[first.code].op as usize];
        self.contract(rule.ok_or(Stop::Stuck(Place::Focus))?, Place::Focus, focus, &[first, second], fuel)
    }

    /// A step by any rule. `reduced` is what has become of the redex's first children.
    #[inline(always)]
    fn contract(
        &mut self,
        rule: Rule,
        place: Place,
        redex: Closure,
        reduced: &[Closure],
        fuel: &mut u32,
    ) -> Transition {
        self.has_gas(place)?;
        let heap = &mut self.heap;
        let inside = |heap: &Heap, parent: Closure, slot: u8| Closure {
            code: heap.code[parent.code].words[usize::from(slot)],
            env: parent.env,
        };
        let mut result = match rule.body {
            Part::Whole => redex,
            Part::Child(slot) => inside(heap, redex, slot),
            Part::Field(slot) => inside(heap, reduced[0], slot),
            Part::Absent => {
                let product =
                    heap.multiply(reduced[0].code, reduced[1].code).ok_or(Stop::LargeNumber(place))?;
                // One product can cost more time and room than a whole burst, so it ends this one.
                *fuel = 1;
                product
            }
        };
        for part in rule.arguments {
            let argument = match part {
                Part::Absent => break,
                Part::Whole => redex,
                Part::Field(slot) => heap.field(reduced[0], slot),
                Part::Child(slot) => {
                    let child = reduced.get(usize::from(slot)).copied().unwrap_or(inside(heap, redex, slot));
                    heap.delay(child.code, child.env)
                }
            };
            result.env = heap.bind(argument, result.env);
        }
        if place == Place::Parent {
            self.pop_frame();
        }
        self.steps += 1;
        Ok((Mode::Enter, result))
    }

    /// `(ƛ N) · M —→ N [ M ]` at the last frame. Most steps are this one, so it is spared the table.
    #[inline(always)]
    fn apply(&mut self, body: Closure, argument: Closure) -> (Mode, Closure) {
        self.frames.pop();
        self.steps += 1;
        (Mode::Enter, Closure { code: body.code, env: self.heap.bind(argument, body.env) })
    }

    #[inline(always)]
    fn has_gas(&self, redex: Place) -> Result<(), Stop> {
        if self.steps < self.gas { Ok(()) } else { Err(Stop::OutOfGas(redex)) }
    }

    #[inline(always)]
    fn pop_frame(&mut self) {
        let finished = self.frames.pop().map_or(0, |frame| usize::from(frame.slot));
        self.results.truncate(self.results.len() - finished);
    }

    /// Code whose indices are right as they stand, at the focus.
    #[inline(always)]
    fn here(&self, code: u32) -> Closure {
        Closure { code, env: Env::identity(self.depth) }
    }
}

/// The strategy goes under binders and into branches.
#[inline(always)]
fn is_strong(strategy: Strategy) -> bool {
    matches!(strategy, Strategy::Normal | Strategy::Applicative)
}

/// How many of a construct's children the strategy reduces, from the left.
#[inline(always)]
fn reduced_children(strategy: Strategy, op: Op) -> u8 {
    match strategy {
        Strategy::Value => construct(op).strict,
        Strategy::Name => construct(op).needed,
        Strategy::Normal | Strategy::Applicative => construct(op).arity,
    }
}
