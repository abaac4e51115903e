//! Types, as shared graphs: written out, one can be exponentially larger than its term.

use std::fmt;
use std::hash::{BuildHasher, Hash, Hasher};
use std::rc::Rc;

use arrayvec::ArrayVec;
use rustc_hash::FxBuildHasher;

use crate::calculus::Features;
use crate::{Map, Name, Set};

/// A way to form a type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Former {
    /// `A ⇒ B`
    Fun,
    /// `` `ℕ ``
    Nat,
    /// `𝔹`
    Bool,
    /// `Nat`, the primitive numbers
    Prim,
    /// ``A `× B``
    Product,
    /// ``A `⊎ B``
    Sum,
    /// `` `⊤ ``
    Unit,
    /// `` `⊥ ``
    Empty,
    /// `` `List A ``
    List,
    /// `★`, the one type of the untyped calculus
    Star,
}

impl Former {
    pub const fn arity(self) -> usize {
        match self {
            Former::Fun | Former::Product | Former::Sum => 2,
            Former::List => 1,
            _ => 0,
        }
    }
}

/// A type. Cloning is cheap.
#[derive(Clone)]
pub struct Type(Rc<Data>);

pub enum Shape {
    /// An opaque type, such as `A`.
    Letter(Name),
    /// A type that each use of a definition chooses afresh. Only a definition's scheme has these.
    Generic(u32),
    Formed(Former, ArrayVec<Type, 2>),
}

struct Data {
    shape: Shape,
    hash: u64,
    features: Features,
    size: u32,
}

impl Type {
    pub fn new(former: Former, parts: impl IntoIterator<Item = Type>) -> Type {
        Type::from(Shape::Formed(former, parts.into_iter().collect()))
    }

    pub fn base(former: Former) -> Type {
        Type::new(former, [])
    }

    pub fn letter(name: &str) -> Type {
        Type::from(Shape::Letter(name.into()))
    }

    pub fn shape(&self) -> &Shape {
        &self.0.shape
    }

    pub fn former(&self) -> Option<Former> {
        if let Shape::Formed(former, _) = self.shape() { Some(*former) } else { None }
    }

    pub fn parts(&self) -> &[Type] {
        if let Shape::Formed(_, parts) = self.shape() { parts } else { &[] }
    }

    /// Nodes as a tree. Saturates.
    pub fn size(&self) -> u32 {
        self.0.size
    }

    pub fn features(&self) -> Features {
        self.0.features
    }

    fn address(&self) -> usize {
        Rc::as_ptr(&self.0) as usize
    }

    /// Computes a result from those of the parts, left to right, once for each node of the graph.
    pub fn fold<T: Clone>(&self, mut build: impl FnMut(&Type, ArrayVec<T, 2>) -> T) -> T {
        let mut done: Map<usize, T> = Map::default();
        let mut pending = vec![self];
        while let Some(&ty) = pending.last() {
            if let Some(part) = ty.parts().iter().find(|part| !done.contains_key(&part.address())) {
                pending.push(part);
                continue;
            }
            let result = build(ty, ty.parts().iter().map(|part| done[&part.address()].clone()).collect());
            done.insert(ty.address(), result);
            pending.pop();
        }
        done[&self.address()].clone()
    }

    /// The letters, each once, in order of first appearance.
    pub fn letters(&self) -> Vec<Name> {
        let (mut letters, mut seen) = (Vec::new(), Set::default());
        if self.features().has(Features::LETTER) {
            self.fold(|ty, _| match ty.shape() {
                Shape::Letter(name) if seen.insert(name.clone()) => letters.push(name.clone()),
                _ => {}
            });
        }
        letters
    }

    /// Replaces the letters that `new` has a type for.
    pub fn substitute(&self, mut new: impl FnMut(&Name) -> Option<Type>) -> Type {
        self.fold(|ty, parts| match ty.shape() {
            Shape::Letter(name) => new(name).unwrap_or_else(|| ty.clone()),
            Shape::Formed(former, _) if ty.features().has(Features::LETTER) => Type::new(*former, parts),
            _ => ty.clone(),
        })
    }
}

impl From<Shape> for Type {
    fn from(shape: Shape) -> Type {
        let (hash, features, size) = match &shape {
            Shape::Letter(name) => (FxBuildHasher.hash_one(name), Features::LETTER, 1),
            Shape::Generic(number) => (FxBuildHasher.hash_one(number), Features::NONE, 1),
            Shape::Formed(former, parts) => (
                FxBuildHasher.hash_one((former, parts)),
                parts.iter().fold(Features::former(*former), |all, part| all | part.features()),
                parts.iter().fold(1u32, |size, part| size.saturating_add(part.size())),
            ),
        };
        Type(Rc::new(Data { shape, hash, features, size }))
    }
}

impl PartialEq for Type {
    fn eq(&self, other: &Type) -> bool {
        let mut seen = Set::default();
        let mut pairs = vec![(self, other)];
        while let Some((a, b)) = pairs.pop() {
            let same = match (a.shape(), b.shape()) {
                _ if a.0.hash != b.0.hash => false,
                _ if a.address() == b.address() => true,
                (Shape::Letter(x), Shape::Letter(y)) => x == y,
                (Shape::Generic(x), Shape::Generic(y)) => x == y,
                (Shape::Formed(f, left), Shape::Formed(g, right)) => {
                    if !left.is_empty() && seen.insert((a.address(), b.address())) {
                        pairs.extend(left.iter().zip(right));
                    }
                    f == g
                }
                _ => false,
            };
            if !same {
                return false;
            }
        }
        true
    }
}

impl Eq for Type {}

impl Hash for Type {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.hash);
    }
}

impl fmt::Debug for Type {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "type of {} nodes", self.size())
    }
}

impl Drop for Data {
    fn drop(&mut self) {
        let Shape::Formed(_, parts) = &mut self.shape else { return };
        let mut dying: Vec<Type> = parts.drain(..).filter(|part| Rc::strong_count(&part.0) == 1).collect();
        while let Some(mut ty) = dying.pop() {
            if let Some(Data { shape: Shape::Formed(_, parts), .. }) = Rc::get_mut(&mut ty.0) {
                dying.extend(parts.drain(..));
            }
        }
    }
}
