//! Cutting a proof tree into trees that fit a page.

use super::line::{Ink, Line};
use super::sheet::WIDTH;
use super::tree::{Extent, GAP, Node, Tree};
use super::wrap::wrap;
use crate::Map;
use crate::print::Printed;

/// Judgements and bars in one tree, one above the other.
const ROWS: usize = 36;

/// A judgement, before it is broken into lines.
#[derive(Clone, Default)]
pub struct Text {
    pub printed: Printed,
    /// One ink for all of it.
    pub ink: Option<Ink>,
}

impl Text {
    fn lines(&self, width: usize) -> Vec<Line> {
        let lines = wrap(&self.printed, None, 0, width).into_iter();
        lines.map(|line| if let Some(ink) = self.ink { line.inked(ink) } else { line }).collect()
    }
}

/// Trees that grow from their leaves, and are cut where they would not fit.
#[derive(Default)]
pub struct Forest {
    nodes: Vec<Node>,
    extents: Vec<Extent>,
    texts: Vec<Text>,
    /// For a node that is only the name of a tree, that tree's root.
    references: Map<usize, usize>,
}

impl Forest {
    fn push(&mut self, node: Node, text: Text) -> usize {
        self.extents.push(Extent::of(&node, &self.extents));
        self.nodes.push(node);
        self.texts.push(text);
        self.nodes.len() - 1
    }

    pub fn sign(&mut self, line: Line) -> usize {
        self.push(Node { lines: vec![line], ..Node::default() }, Text::default())
    }

    pub fn add(&mut self, text: Text, label: Option<Line>, premises: Vec<usize>) -> usize {
        let room = WIDTH.saturating_sub(label.as_ref().map_or(0, |label| label.width() + 1));
        let mut node = Node { lines: text.lines(room), label, premises };
        let count = node.premises.len();
        let mut uncut: Vec<usize> = (0..count).filter(|_| node.label.is_some()).collect();
        loop {
            let extent = Extent::of(&node, &self.extents);
            let size = |&index: &usize| match &self.extents[node.premises[index]] {
                premise if extent.rows > ROWS => premise.rows,
                premise => premise.width,
            };
            let largest = uncut.iter().copied().max_by_key(size);
            let Some(index) = largest.filter(|_| extent.width > WIDTH || extent.rows > ROWS) else {
                return self.push(node, text);
            };
            uncut.retain(|&other| other != index);
            let others = node.premises.iter().filter(|&&other| other != node.premises[index]);
            let left = room.saturating_sub(others.map(|&other| self.extents[other].width + GAP).sum());
            let share = ((room + GAP) / count).saturating_sub(GAP);
            node.premises[index] = self.cut(node.premises[index], left.max(share));
        }
    }

    /// A premise within `width`: the same if it has none of its own, and else under the name of its tree.
    fn cut(&mut self, premise: usize, width: usize) -> usize {
        let (text, mut node) = (self.texts[premise].clone(), self.nodes[premise].clone());
        if node.label.is_some() && !node.premises.is_empty() {
            let name = self.sign(Line::new("𝒟₁₂₃", Ink::Rule));
            self.references.insert(name, premise);
            (node.label, node.premises) = (None, vec![name]);
        }
        node.lines =
            text.lines(width.saturating_sub(node.label.as_ref().map_or(0, |label| label.width() + 1)));
        self.push(node, text)
    }

    /// The tree above a node. `name` gives names to the trees that it refers to, from the left.
    pub fn tree(&self, root: usize, mut name: impl FnMut(usize) -> Line) -> Tree {
        let (mut nodes, mut done) = (Vec::new(), Vec::new());
        let mut pending = vec![(root, false)];
        while let Some((at, is_leaving)) = pending.pop() {
            let node = &self.nodes[at];
            if !is_leaving {
                pending.push((at, true));
                pending.extend(node.premises.iter().rev().map(|&premise| (premise, false)));
                continue;
            }
            let lines = self.references.get(&at).map_or_else(|| node.lines.clone(), |&part| vec![name(part)]);
            let premises = done.split_off(done.len() - node.premises.len());
            done.push(nodes.len());
            nodes.push(Node { lines, label: node.label.clone(), premises });
        }
        Tree { nodes }
    }
}
