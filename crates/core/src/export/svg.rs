//! One SVG picture, with its text as text.

use unicode_width::UnicodeWidthStr;

use super::line::{Ink, Line};
use super::sheet::Block;

/// In units of a tenth of a pixel. A cell is 0.6 em, as in most monospaced fonts.
const FONT: usize = 150;
const CELL: usize = 90;
const LINE: usize = 220;
const BAR: usize = 70;
const GAP: usize = 180;
const BASELINE: usize = 160;
const MARGIN: usize = 240;

const FONTS: &str = "'DejaVu Sans Mono', Menlo, 'Cascadia Mono', Consolas, monospace";

fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

#[derive(Default)]
struct Canvas {
    body: String,
    width: usize,
}

impl Canvas {
    fn rectangle(&mut self, (x, y): (usize, usize), (width, height): (usize, usize), colour: &str) {
        self.body += &format!(
            "<rect x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" fill=\"#{colour}\"/>\n"
        );
    }

    /// Each word has its own place, since fonts differ in their widths and in the symbols that they lack.
    fn line(&mut self, left: usize, top: usize, line: &Line) {
        let (mut x, mut spans) = (left + line.indent * CELL, String::new());
        for run in &line.runs {
            if run.is_redex {
                let width = run.text.width() * CELL;
                self.rectangle((x, top + 15), (width, LINE - 25), Ink::TINT);
                self.rectangle((x, top + LINE - 20), (width, 10), Ink::Rule.style().1);
            }
            let fill = if run.ink == Ink::Plain {
                String::new()
            } else {
                format!(" fill=\"#{}\"", run.ink.style().1)
            };
            for word in run.text.split_inclusive(' ') {
                spans += &match word.trim_end() {
                    "" => word.into(),
                    // Few fonts have these two. The colon is drawn, over its text for those who select it.
                    "⦂" => {
                        for y in [top + 87, top + 139] {
                            self.body += &format!(
                                "<circle cx=\"{}\" cy=\"{y}\" r=\"16\" fill=\"none\" stroke=\"#{}\" stroke-width=\"10\"/>\n",
                                x + CELL / 2,
                                run.ink.style().1
                            );
                        }
                        format!("<tspan x=\"{x}\" fill-opacity=\"0\">{word}</tspan>")
                    }
                    name if name.starts_with('𝒟') && run.ink == Ink::Rule => {
                        format!(
                            "<tspan x=\"{x}\"{fill} font-style=\"italic\">{}</tspan>",
                            escape(&word.replace('𝒟', "D"))
                        )
                    }
                    _ => format!("<tspan x=\"{x}\"{fill}>{}</tspan>", escape(word)),
                };
                x += word.width() * CELL;
            }
        }
        self.body += &format!("<text y=\"{}\">{spans}</text>\n", top + BASELINE);
        self.width = self.width.max(x);
    }
}

pub fn write(blocks: &[Block]) -> String {
    let widths =
        blocks.iter().map(|block| if let Block::Tree(_, tree) = block { tree.draw(1, 1).width } else { 0 });
    let widest = widths.max().unwrap_or(0);
    let (mut canvas, mut y) = (Canvas::default(), MARGIN);
    for block in blocks {
        if y > MARGIN && !matches!(block, Block::More(_)) {
            y += if matches!(block, Block::Heading { .. }) { 2 * GAP } else { GAP };
        }
        match block {
            Block::Heading { text, is_title } => {
                let size = FONT + if *is_title { 60 } else { 20 };
                canvas.body += &format!(
                    "<text x=\"{MARGIN}\" y=\"{}\" font-family=\"Charter, Georgia, serif\" font-size=\"{size}\" font-weight=\"bold\">{text}</text>\n",
                    y + BASELINE
                );
                canvas.width = canvas.width.max(MARGIN + text.len() * size * 3 / 4);
                y += GAP;
            }
            Block::Lines(lines) | Block::More(lines) => {
                for line in lines {
                    canvas.line(MARGIN, y, line);
                    y += LINE;
                }
            }
            Block::Tree(name, tree) => {
                if let Some(name) = name {
                    canvas.line(MARGIN, y, &Line::new(name.text() + ":", Ink::Rule));
                    y += LINE;
                }
                let drawing = tree.draw(LINE, BAR);
                let left = MARGIN + (widest - drawing.width) / 2 * CELL;
                for &(x, top, line) in drawing.lines.iter().rev() {
                    canvas.line(left + x * CELL, y + top, line);
                }
                for &(x, top, length, label) in &drawing.bars {
                    let is_failed = label.runs.iter().any(|run| run.ink == Ink::Error);
                    let ink = if is_failed { Ink::Error } else { Ink::Plain };
                    canvas.rectangle(
                        (left + x * CELL, y + top + BAR / 2 - 5),
                        (length * CELL, 10),
                        ink.style().1,
                    );
                    canvas.line(left + (x + length) * CELL + CELL / 2, y + top + BAR / 2 - LINE / 2, label);
                }
                y += drawing.height;
            }
        }
    }
    let (width, height) = ((canvas.width + MARGIN).div_ceil(10), (y + MARGIN).div_ceil(10));
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width}0 {height}0\"\n  \
         font-family=\"{FONTS}\" font-size=\"{FONT}\" fill=\"#{}\">\n\
         <rect width=\"100%\" height=\"100%\" fill=\"#FFFFFF\"/>\n{}</svg>\n",
        Ink::Plain.style().1,
        canvas.body
    )
}
