//! The machine's transitions. By value it is the CEK machine, by name Krivine's, and in normal order
//! Crégut's; applicative order also runs the normal forms that it builds.
//!
//! The frames are the `ξ` rules above the focus. Only [`Machine::contract`], [`Machine::apply`] and the
//! [`super::shortcuts`] take steps of the calculus; every other transition looks for the next redex and leaves
//! the term as it is.

use super::code::{Kind, Node};
use super::heap::{Closure, Env, Heap, Variable};
use super::machine::{Frame, Machine, Mode, Place, Stop};
use super::table::{Part, Rule, construct, matching};
use crate::calculus::Strategy;
use crate::term::Op;

type Transition = Result<(Mode, Closure), Stop>;

impl Machine {
    /// Compiled once for each strategy, so that no transition asks which it is.
    #[inline(never)]
    pub fn transitions<const STRATEGY: usize>(&mut self) -> Option<Stop> {
        let strategy = const { Strategy::ALL[STRATEGY] };
        let (mut mode, mut focus, mut fuel) = (self.mode, self.focus, self.fuel);
        let stop = loop {
            if fuel == 0 {
                break None;
            }
            let next = match mode {
                Mode::Enter if is_lazy(strategy) => {
                    focus = self.unwind(is_strong(strategy), focus, &mut fuel);
                    self.enter(strategy, focus, &mut fuel)
                }
                Mode::Enter => self.enter(strategy, focus, &mut fuel),
                Mode::Leave if strategy == Strategy::Normal => {
                    focus = self.wind(focus, &mut fuel);
                    self.leave_normal(focus)
                }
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
        let (focus, node, variable) = self.heap.resolve(focus);
        match variable {
            Some(variable) if is_strong(strategy) => return Ok((Mode::Leave, self.neutral(focus, variable))),
            Some(_) => return Err(Stop::Stuck(Place::Focus)),
            None => {}
        }
        let (kind, op) = (node.kind, node.op);
        let finished = match is_strong(strategy) {
            true => self.is_normal(node, focus.env),
            false => node.value,
        };
        if finished && strategy == Strategy::Value {
            return self.leave_value(strategy, focus, fuel);
        }
        if kind == Kind::App && strategy == Strategy::Value {
            return Ok((Mode::Enter, self.enter_application(focus)));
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

    /// By value. Where the function is a value already, no frame is pushed only to be moved on.
    #[inline(always)]
    fn enter_application(&mut self, focus: Closure) -> Closure {
        let [function, argument, _] = self.heap.code[focus.code].words.map(|code| Closure { code, ..focus });
        let (function, node, _) = self.heap.resolve(function);
        if node.kind == Kind::Lam {
            self.past_function(focus, function);
            return argument;
        }
        self.frames.push(Frame { parent: focus, op: Op::App, slot: 0 });
        function
    }

    /// Pushes the frame of an application whose function is finished.
    #[inline(always)]
    pub fn past_function(&mut self, application: Closure, function: Closure) {
        self.frames.push(Frame { parent: application, op: Op::App, slot: 1 });
        self.results.push(function);
    }

    /// It has no redex, and nothing is to be substituted into it.
    #[inline(always)]
    pub fn is_normal(&self, node: &Node, env: Env) -> bool {
        node.normal && (node.reach == 0 || env == Env::identity(self.depth))
    }

    /// The normal form of an index that stays a variable.
    #[inline(always)]
    pub fn neutral(&mut self, index: Closure, variable: Variable) -> Closure {
        if index.env == Env::identity(self.depth) {
            return index;
        }
        let code = self.heap.code.index(variable.under(self.depth));
        self.here(code)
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
            self.pop_frame();
            return Ok((Mode::Enter, self.apply(body, focus)));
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

    /// `(ƛ N) · M —→ N [ M ]`. Most steps are this one, so it is spared the table.
    #[inline(always)]
    pub fn apply(&mut self, body: Closure, argument: Closure) -> Closure {
        self.steps += 1;
        Closure { code: body.code, env: self.heap.bind(argument, body.env) }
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
pub fn is_strong(strategy: Strategy) -> bool {
    matches!(strategy, Strategy::Normal | Strategy::Applicative)
}

/// The strategy passes arguments unevaluated.
#[inline(always)]
fn is_lazy(strategy: Strategy) -> bool {
    matches!(strategy, Strategy::Name | Strategy::Normal)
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
