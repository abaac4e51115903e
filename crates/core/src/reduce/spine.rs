//! Applications, when arguments are passed unevaluated. An untyped term has nothing else to reduce, so
//! their transitions run in loops of their own, and leave every other case to [`super::transitions`].

use arrayvec::ArrayVec;

use super::code::Kind;
use super::heap::{Closure, Env, Heap};
use super::machine::{Frame, Machine};
use super::shortcuts::Shortcut;
use crate::term::Op;

/// An argument that is on its way to a `ƛ`, as the function of the frame at this height.
struct Begun {
    from: Closure,
    steps: u64,
    height: usize,
}

impl Machine {
    /// Goes down the functions of applications, and takes each `β` step that it meets. In normal order it
    /// goes on past a variable, into its argument. Gives the focus to enter next.
    #[inline(never)]
    pub fn unwind(&mut self, is_strong: bool, mut focus: Closure, fuel: &mut u32) -> Closure {
        let mut begun: ArrayVec<Begun, 32> = ArrayVec::new();
        let mut left = *fuel;
        while left > 1 {
            left -= 1;
            let node;
            (focus, node, _) = self.heap.resolve(focus);
            let [first, second, _] = node.words.map(|code| Closure { code, ..focus });
            let (body, argument) = if node.kind == Kind::App {
                if is_strong && self.is_normal(node, focus.env) {
                    break;
                }
                let (function, node, variable) = self.heap.resolve(first);
                let was_passed = function.code != first.code;
                if node.kind == Kind::Lam && self.steps < self.gas {
                    (Closure { code: node.words[0], ..function }, second)
                } else if let Some(variable) = variable.filter(|_| is_strong) {
                    let function = self.neutral(function, variable);
                    self.past_function(focus, function);
                    focus = second;
                    continue;
                } else if was_passed
                    && let Some(&Shortcut { to, steps, .. }) = self.shortcuts.get(function)
                    && self.steps + steps < self.gas
                {
                    self.steps += steps;
                    (to, second)
                } else {
                    self.frames.push(Frame { parent: focus, op: Op::App, slot: 0 });
                    if was_passed {
                        _ = begun.try_push(Begun {
                            from: function,
                            steps: self.steps,
                            height: self.frames.len(),
                        });
                    }
                    focus = function;
                    continue;
                }
            } else if node.kind == Kind::Lam
                && self.steps < self.gas
                && let Some(&Frame { parent, op: Op::App, slot: 0 }) = self.frames.last()
            {
                if let Some(&Begun { from, steps, height }) = begun.last()
                    && height == self.frames.len()
                {
                    self.shortcuts.insert(Shortcut { from, to: first, steps: self.steps - steps });
                    begun.pop();
                }
                self.frames.pop();
                (first, Closure { code: self.heap.code[parent.code].words[1], ..parent })
            } else {
                break;
            };
            let argument = self.heap.delay(argument.code, argument.env);
            focus = self.apply(body, argument);
        }
        *fuel = left;
        focus
    }

    /// In normal order, builds the applications that wait for a normal argument. None is a redex, or it
    /// would have been contracted before its argument was entered. Gives the focus to leave next.
    #[inline(never)]
    pub fn wind(&mut self, mut focus: Closure, fuel: &mut u32) -> Closure {
        // Each waiting result will have its node, and room made at once is not copied again and again.
        self.heap.code.nodes.reserve(self.results.len());
        let Machine { heap: Heap { code, .. }, frames, results, depth, .. } = self;
        let waiting = frames.iter().rev().take_while(|frame| frame.op == Op::App && frame.slot == 1);
        let (mut node, mut built) = (code[focus.code], 0);
        for (frame, function) in waiting.zip(results.iter().rev()).take(*fuel as usize - 1) {
            node = node.argument_of(
                &code[function.code],
                [function.code, focus.code, 0],
                code[frame.parent.code].source,
            );
            focus = Closure { code: code.add(node), env: Env::identity(*depth) };
            built += 1;
        }
        frames.truncate(frames.len() - built);
        results.truncate(results.len() - built);
        *fuel -= built as u32;
        focus
    }
}
