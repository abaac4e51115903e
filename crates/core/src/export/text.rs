//! Plain text, with bars.

use unicode_width::UnicodeWidthStr;

use super::line::Line;
use super::sheet::Block;
use super::tree::Tree;

pub fn write(blocks: &[Block]) -> String {
    let mut rows: Vec<String> = Vec::new();
    for block in blocks {
        if !rows.is_empty() && !matches!(block, Block::More(_)) {
            rows.push(String::new());
        }
        match block {
            Block::Heading { text, is_title } => {
                rows.extend([text.clone(), if *is_title { "=" } else { "-" }.repeat(text.len())]);
            }
            Block::Lines(lines) | Block::More(lines) => rows.extend(lines.iter().map(Line::text)),
            Block::Tree(name, tree) => {
                rows.extend(name.iter().map(|name| format!("{}:", name.text())));
                rows.extend(draw(tree));
            }
        }
    }
    rows.into_iter().map(|row| row + "\n").collect()
}

fn draw(tree: &Tree) -> Vec<String> {
    let drawing = tree.draw(1, 1);
    let lines = drawing.lines.iter().map(|&(x, y, line)| (x, y, line.text()));
    let bars =
        drawing.bars.iter().map(|&(x, y, length, label)| (x, y, "─".repeat(length) + " " + &label.text()));
    let mut parts: Vec<_> = lines.chain(bars).collect();
    parts.sort_by_key(|&(x, ..)| x);
    let mut rows = vec![String::new(); drawing.height];
    for (x, y, text) in parts {
        let gap = " ".repeat(x.saturating_sub(rows[y].width()));
        rows[y].extend([gap, text]);
    }
    rows
}
