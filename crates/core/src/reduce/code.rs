//! Terms as the machine runs them: flat nodes in one vector, each after its children.

use std::rc::Rc;

use super::table::{construct, matching};
use crate::Map;
use crate::term::{self, BigUint, Labels, Op, Term};

/// The position of a [`Node`].
pub type Id = u32;

/// A set of free indices. The top bit stands for all from 63 up, which a signed shift preserves.
pub type Uses = i64;

/// The nodes of the indices below this come first, so that results need not allocate them.
const SMALL_INDICES: u32 = 8;

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// The first word is the index.
    Index,
    App,
    Lam,
    /// The first two words are the number.
    Numeral,
    /// `suc … suc x`. After the child come the number of `suc`s and the index of `x`.
    Successor,
    Free,
    /// A `con` that the run computed. The first word is its place among the products.
    Product,
    Other,
}

#[derive(Clone, Copy)]
pub struct Node {
    pub kind: Kind,
    pub op: Op,
    /// A value, whatever its variables stand for.
    pub value: bool,
    /// No redex is in it, as long as its variables stay variables.
    pub normal: bool,
    /// The children, unless the kind says otherwise.
    pub words: [u32; 3],
    /// The node of the first term that this is, or was rebuilt from. Its term has the labels.
    pub source: Id,
    pub reach: u32,
    pub uses: Uses,
}

impl Node {
    #[inline(always)]
    fn leaf(kind: Kind, op: Op, words: [u32; 3]) -> Node {
        Node { kind, op, value: op != Op::Var, normal: true, words, source: 0, reach: 0, uses: 0 }
    }

    #[inline(always)]
    fn index(index: u32) -> Node {
        let leaf = Node::leaf(Kind::Index, Op::Var, [index, 0, 0]);
        Node { reach: index.saturating_add(1), uses: 1 << index.min(63), ..leaf }
    }

    #[inline(always)]
    pub fn numeral(n: u64) -> Node {
        Node::leaf(Kind::Numeral, if n == 0 { Op::Zero } else { Op::Suc }, [n as u32, (n >> 32) as u32, 0])
    }

    #[inline(always)]
    pub fn number(&self) -> Option<u64> {
        (self.kind == Kind::Numeral).then(|| u64::from(self.words[0]) | u64::from(self.words[1]) << 32)
    }

    /// What [`Code::join`] gives for this normal argument, and a normal function that is no `ƛ`.
    #[inline(always)]
    pub fn argument_of(&self, function: &Node, children: [Id; 3], source: Id) -> Node {
        let (reach, uses) = (function.reach.max(self.reach), function.uses | self.uses);
        Node { value: false, source, reach, uses, ..Node::leaf(Kind::App, Op::App, children) }
    }

    pub fn arity(&self) -> usize {
        if self.kind == Kind::Numeral { 0 } else { construct(self.op).arity.into() }
    }
}

#[derive(Clone)]
pub struct Code {
    pub nodes: Vec<Node>,
    /// The term of each node that was there before the first step. These nodes never move.
    pub terms: Rc<Vec<Term>>,
    products: Vec<Term>,
    /// How many nodes would take the room that the products do.
    pub product_nodes: usize,
    /// For each constructor with fields, that constructor around variables, which stand for values.
    templates: [Id; Op::ALL.len()],
}

impl Code {
    /// The code and its root.
    pub fn new(root: &Term) -> (Code, Id) {
        let mut code = Code {
            nodes: (0..SMALL_INDICES).map(|index| Node { source: index, ..Node::index(index) }).collect(),
            terms: Rc::default(),
            products: Vec::new(),
            product_nodes: 0,
            templates: [0; Op::ALL.len()],
        };
        let mut terms: Vec<Term> = (0..SMALL_INDICES).map(Term::var).collect();
        for op in Op::ALL.into_iter().filter(|&op| construct(op).constructor && construct(op).strict > 0) {
            let fields = (0..op.arity() as u32).rev().map(Term::var);
            let template = code.compile(&Term::new(op, Labels::default(), fields), &mut terms);
            let node = &mut code.nodes[template as usize];
            (node.kind, node.value) = (Kind::Other, true);
            code.templates[op as usize] = template;
        }
        let root = code.compile(root, &mut terms);
        code.terms = Rc::new(terms);
        (code, root)
    }

    /// A definition's node is a copy of its body's, so a name costs nothing until it is read back.
    fn compile(&mut self, root: &Term, terms: &mut Vec<Term>) -> Id {
        let mut shared: Map<usize, Id> = Map::default();
        let mut done: Vec<Id> = Vec::new();
        let mut pending = vec![(root, false)];
        while let Some((term, leaving)) = pending.pop() {
            let parts = match term.node() {
                term::Node::Def(definition) => std::slice::from_ref(&definition.body),
                term::Node::Op(_, _, children) => children,
                _ => &[],
            };
            if !leaving {
                if let Some(&id) = shared.get(&term.address()) {
                    done.push(id);
                } else {
                    pending.push((term, true));
                    pending.extend(parts.iter().rev().map(|part| (part, false)));
                }
                continue;
            }
            let mut children = [0; 3];
            for child in children[..parts.len()].iter_mut().rev() {
                *child = done.pop().unwrap_or_default();
            }
            let node = match term.node() {
                term::Node::Var(index) => Node::index(*index),
                term::Node::Free(_) => Node::leaf(Kind::Free, Op::Var, children),
                term::Node::Num(n) => Node::numeral(*n),
                term::Node::Con(_) => Node::leaf(Kind::Other, Op::Con, children),
                term::Node::Def(_) => self[children[0]],
                term::Node::Op(op, ..) => self.join(*op, children, 0),
            };
            let id = self.add(Node { source: self.nodes.len() as Id, ..node });
            if term.is_shared() {
                shared.insert(term.address(), id);
            }
            terms.push(term.clone());
            done.push(id);
        }
        done[0]
    }

    #[inline(always)]
    pub fn add(&mut self, node: Node) -> Id {
        let id = self.nodes.len() as Id;
        self.nodes.push(node);
        id
    }

    #[inline(always)]
    pub fn index(&mut self, index: u32) -> Id {
        if index < SMALL_INDICES { index } else { self.add(Node::index(index)) }
    }

    pub fn product(&mut self, n: BigUint) -> Id {
        let place = self.keep_product(Term::con(n));
        self.add(Node::leaf(Kind::Product, Op::Con, [place, 0, 0]))
    }

    pub fn keep_product(&mut self, product: Term) -> u32 {
        if let term::Node::Con(n) = product.node() {
            self.product_nodes += 4 + n.bits() as usize / (8 * size_of::<Node>());
        }
        self.products.push(product);
        self.products.len() as u32 - 1
    }

    pub fn take_products(&mut self) -> Vec<Term> {
        self.product_nodes = 0;
        std::mem::take(&mut self.products)
    }

    /// The term that has the labels or the constant of a node other than an index or a numeral.
    pub fn source(&self, id: Id) -> &Term {
        let node = &self[id];
        match node.kind {
            Kind::Product => &self.products[node.words[0] as usize],
            _ => &self.terms[node.source as usize],
        }
    }

    pub fn template(&self, op: Op) -> Id {
        self.templates[op as usize]
    }

    /// The node of a construct around these children.
    #[inline(always)]
    pub fn join(&self, op: Op, children: [Id; 3], source: Id) -> Node {
        let about = construct(op);
        let mut node = Node { value: about.constructor, source, ..Node::leaf(Kind::Other, op, children) };
        for slot in 0..about.arity.into() {
            let (child, binds) = (&self[children[slot]], about.binds[slot]);
            node.reach = node.reach.max(child.reach.saturating_sub(binds.into()));
            node.uses |= child.uses >> binds;
            node.normal &= child.normal;
            node.value &= child.value || slot >= about.strict.into();
        }
        if node.reach < 63 {
            node.uses &= (1 << node.reach) - 1;
        }
        let first = &self[children[0]];
        node.normal &= matching(op, first.op, || self[children[1]].op).is_none();
        (node.kind, node.words) = match (op, first.kind) {
            (Op::App, _) => (Kind::App, children),
            (Op::Lam, _) => (Kind::Lam, children),
            (Op::Suc, Kind::Index) => (Kind::Successor, [children[0], 1, first.words[0]]),
            (Op::Suc, Kind::Successor) => {
                (Kind::Successor, [children[0], first.words[1] + 1, first.words[2]])
            }
            _ => (Kind::Other, children),
        };
        node
    }
}

impl std::ops::Index<Id> for Code {
    type Output = Node;

    #[inline(always)]
    fn index(&self, id: Id) -> &Node {
        &self.nodes[id as usize]
    }
}
