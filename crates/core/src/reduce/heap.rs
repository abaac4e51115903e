//! Closures: code with a substitution that has not been carried out.

use std::cell::Cell;

use super::code::{Code, Id, Kind, Node};
use crate::limits;
use crate::term::{self, BigUint};

/// What the indices of some code stand for: a list of [`Binding`]s that ends in an [`Env::identity`].
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Env(pub u32);

impl Env {
    /// Past every position in the heap, so the bounds check on a binding also finds the end of a list.
    const IDENTITY: u32 = 1 << 31;
    pub const EMPTY: Env = Env::identity(0);

    /// Each index is the variable that it would be under `depth` binders of the whole term.
    #[inline(always)]
    pub const fn identity(depth: u32) -> Env {
        Env(Env::IDENTITY | depth)
    }
}

#[derive(Clone, Copy, PartialEq)]
pub struct Closure {
    pub code: Id,
    pub env: Env,
}

impl Closure {
    #[inline(always)]
    pub fn closed(code: Id) -> Closure {
        Closure { code, env: Env::EMPTY }
    }
}

/// It refers only to older bindings.
#[derive(Clone)]
pub struct Binding {
    pub value: Closure,
    pub rest: Env,
    /// The list [`STRIDE`] bindings on, once a lookup has gone that far; until then [`Env::EMPTY`].
    ahead: Cell<Env>,
}

const STRIDE: u32 = 64;

impl Binding {
    #[inline(always)]
    pub fn new(value: Closure, rest: Env) -> Binding {
        Binding { value, rest, ahead: Cell::new(Env::EMPTY) }
    }
}

/// A variable that nothing replaces: `index`, as seen under `depth` binders of the whole term.
pub struct Variable {
    index: u32,
    depth: u32,
}

impl Variable {
    /// Its index further in.
    #[inline(always)]
    pub fn under(&self, depth: u32) -> u32 {
        self.index.saturating_add(depth - self.depth)
    }
}

#[derive(Clone)]
pub struct Heap {
    pub code: Code,
    pub bindings: Vec<Binding>,
    /// All the work so far, in transitions of the machine. What takes longer than one adds its share.
    pub work: Cell<u64>,
}

impl Heap {
    #[inline(always)]
    pub fn bind(&mut self, value: Closure, rest: Env) -> Env {
        let env = Env(self.bindings.len() as u32);
        self.bindings.push(Binding::new(value, rest));
        env
    }

    #[inline(always)]
    pub fn lookup(&self, mut index: u32, mut env: Env) -> Result<Closure, Variable> {
        if index >= STRIDE {
            (index, env) = self.stride(index, env);
        }
        while let Some(binding) = self.bindings.get(env.0 as usize) {
            if index == 0 {
                return Ok(binding.value);
            }
            (index, env) = (index - 1, binding.rest);
        }
        Err(Variable { index, depth: env.0 & !Env::IDENTITY })
    }

    /// Looks through an index to what replaces it. Gives that and its node, and which variable it is if
    /// it is one still.
    #[inline(always)]
    pub fn resolve(&self, mut closure: Closure) -> (Closure, &Node, Option<Variable>) {
        loop {
            let node = &self.code[closure.code];
            if node.kind != Kind::Index {
                return (closure, node, None);
            }
            match self.lookup(node.words[0], closure.env) {
                Ok(value) => closure = value,
                Err(variable) => return (closure, node, Some(variable)),
            }
        }
    }

    /// Brings a far index near, so that thousands of nested binders do not slow each step as much.
    #[cold]
    fn stride(&self, mut index: u32, mut env: Env) -> (u32, Env) {
        let binding = |env: Env| self.bindings.get(env.0 as usize);
        while let Some(from) = binding(env).filter(|_| index >= STRIDE) {
            if from.ahead.get() == Env::EMPTY {
                let Some(ahead) = (0..STRIDE).try_fold(env, |env, _| Some(binding(env)?.rest)) else { break };
                from.ahead.set(ahead);
            }
            (index, env) = (index - STRIDE, from.ahead.get());
            self.charge(1);
        }
        (index, env)
    }

    pub fn charge(&self, work: u64) {
        self.work.set(self.work.get() + work);
    }

    /// The closure to bind for an argument. It looks through a variable, and through `suc`s around a
    /// number, so that no chain grows in the heap where the term has none.
    #[inline(always)]
    pub fn delay(&mut self, code: Id, env: Env) -> Closure {
        let (node, closure) = (&self.code[code], Closure { code, env });
        match node.kind {
            Kind::Index => self.lookup(node.words[0], env).unwrap_or(closure),
            Kind::Successor => self.successor(closure).unwrap_or(closure),
            _ => closure,
        }
    }

    /// The numeral that a [`Kind::Successor`] is, if its variable stands for one.
    #[inline(always)]
    pub fn successor(&mut self, closure: Closure) -> Option<Closure> {
        let [_, count, index] = self.code[closure.code].words;
        self.add(self.lookup(index, closure.env).ok()?.code, count)
    }

    /// `suc` so many times around a numeral, as one numeral.
    #[inline(always)]
    pub fn add(&mut self, numeral: Id, count: u32) -> Option<Closure> {
        let sum = self.code[numeral].number()?.checked_add(count.into())?;
        Some(Closure::closed(self.code.add(Node::numeral(sum))))
    }

    /// A child of a constructor, ready to be bound.
    #[inline(always)]
    pub fn field(&mut self, constructor: Closure, slot: u8) -> Closure {
        let node = &self.code[constructor.code];
        match node.number() {
            Some(n) => Closure::closed(self.code.add(Node::numeral(n - 1))),
            None => self.delay(node.words[usize::from(slot)], constructor.env),
        }
    }

    /// `None` past [`limits::NUMBER_BITS`].
    #[inline(never)]
    pub fn multiply(&mut self, left: Id, right: Id) -> Option<Closure> {
        let number = |id| match self.code.source(id).unfolded().node() {
            term::Node::Con(n) => Some(n),
            _ => None,
        };
        let product: BigUint = number(left)? * number(right)?;
        self.charge(20 + product.bits());
        (product.bits() <= limits::NUMBER_BITS).then(|| Closure::closed(self.code.product(product)))
    }

    /// How much the run has allocated, in nodes.
    pub fn size(&self) -> usize {
        self.bindings.len() + self.code.nodes.len() - self.code.terms.len() + self.code.product_nodes
    }
}
