//! Proof trees, and where their parts go.

use super::line::Line;

/// Cells between two premises.
pub const GAP: usize = 3;

/// A judgement with what stands directly above it.
#[derive(Clone, Default)]
pub struct Node {
    pub lines: Vec<Line>,
    /// What stands beside the bar. With no label there is no bar.
    pub label: Option<Line>,
    pub premises: Vec<usize>,
}

/// Each node comes after its premises, and the last is the conclusion.
pub struct Tree {
    pub nodes: Vec<Node>,
}

/// The room that a node takes with all that is above it, in cells from its own left edge.
#[derive(Clone, Default)]
pub struct Extent {
    pub width: usize,
    /// Judgements and bars, one above the other.
    pub rows: usize,
    conclusion: (usize, usize),
    bar: (usize, usize),
    /// The left edge of the first premise.
    premises: usize,
}

impl Extent {
    /// The bar spans the conclusions of the premises, not the trees above them.
    pub fn of(node: &Node, extents: &[Extent]) -> Extent {
        let premises = || node.premises.iter().map(|&premise| &extents[premise]);
        let row = premises().map(|premise| premise.width + GAP).sum::<usize>().saturating_sub(GAP);
        let left = premises().next().map_or(0, |first| first.conclusion.0);
        let right = premises().next_back().map_or(0, |last| row - last.width + last.conclusion.1);
        let own = node.lines.iter().map(Line::width).max().unwrap_or(0);
        let length = own.max(right - left);
        let overhang = (length - (right - left)) / 2;
        let (shift, start) = (overhang.saturating_sub(left), left.saturating_sub(overhang));
        let label = node.label.as_ref().map(|label| 1 + label.width());
        let conclusion = start + (length - own) / 2;
        Extent {
            width: (shift + row).max(start + length + label.unwrap_or(0)),
            rows: node.lines.len()
                + usize::from(label.is_some())
                + premises().map(|premise| premise.rows).max().unwrap_or(0),
            conclusion: (conclusion, conclusion + own),
            bar: (start, start + length),
            premises: shift,
        }
    }
}

/// A tree with everything in its place. `x` counts cells, and `y` is the top of a line or a bar.
#[derive(Default)]
pub struct Drawing<'a> {
    pub width: usize,
    pub height: usize,
    pub lines: Vec<(usize, usize, &'a Line)>,
    /// Where each begins, its length, and its label.
    pub bars: Vec<(usize, usize, usize, &'a Line)>,
}

impl Tree {
    /// Lays the tree out, for lines and bars of these heights.
    pub fn draw(&self, line: usize, bar: usize) -> Drawing<'_> {
        let mut extents = Vec::new();
        for node in &self.nodes {
            extents.push(Extent::of(node, &extents));
        }
        let mut drawing =
            Drawing { width: extents.last().map_or(0, |root| root.width), ..Drawing::default() };
        // Heights count from the bottom until the whole height is known.
        let mut corners = vec![(0, 0); self.nodes.len()];
        for (at, (node, extent)) in self.nodes.iter().zip(&extents).enumerate().rev() {
            let (x, mut y) = corners[at];
            for text in node.lines.iter().rev() {
                y += line;
                drawing.lines.push((x + extent.conclusion.0, y, text));
            }
            if let Some(label) = &node.label {
                y += bar;
                drawing.bars.push((x + extent.bar.0, y, extent.bar.1 - extent.bar.0, label));
            }
            drawing.height = drawing.height.max(y);
            let mut x = x + extent.premises;
            for &premise in &node.premises {
                corners[premise] = (x, y);
                x += extents[premise].width + GAP;
            }
        }
        drawing.lines.iter_mut().for_each(|(_, y, _)| *y = drawing.height - *y);
        drawing.bars.iter_mut().for_each(|(_, y, ..)| *y = drawing.height - *y);
        drawing
    }
}
