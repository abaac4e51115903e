//! A Typst document. It brings its own proof trees, so that it compiles offline.

use super::line::{Ink, Line, Run};
use super::sheet::Block;
use super::tree::Tree;

const PREAMBLE: &str = include_str!("preamble.typ");

/// Users' text is only ever written as a string, where markup means nothing.
fn run(run: &Run) -> String {
    let string = format!("\"{}\"", run.text.replace('\\', "\\\\").replace('"', "\\\""));
    if run.ink == Ink::Plain { string } else { format!("{}({string})", run.ink.style().0) }
}

fn line(line: &Line) -> String {
    let indent = (line.indent > 0).then(|| format!("indent({})", line.indent));
    let parts = line.runs.chunk_by(|a, b| a.is_redex == b.is_redex).map(|runs| {
        let inner = runs.iter().map(run).collect::<Vec<_>>().join(", ");
        if runs[0].is_redex { format!("redex({inner})") } else { inner }
    });
    format!("row({})", indent.into_iter().chain(parts).collect::<Vec<_>>().join(", "))
}

/// A tree is no taller than a page, so its source nests no deeper than Typst allows.
fn tree(tree: &Tree) -> String {
    let mut done: Vec<String> = Vec::new();
    for node in &tree.nodes {
        let lines = node.lines.iter().map(line).collect::<Vec<_>>().join(",\n    ");
        let conclusion = if node.lines.len() > 1 { format!("rows({lines})") } else { lines };
        let premises = done.split_off(done.len() - node.premises.len());
        let premises: String =
            premises.iter().map(|premise| format!(",\n{premise}").replace('\n', "\n  ")).collect();
        done.push(format!(
            "infer({}, {conclusion}{premises})",
            node.label.as_ref().map_or("none".into(), line)
        ));
    }
    done.concat()
}

pub fn write(blocks: &[Block]) -> String {
    let mut out = format!("{PREAMBLE}\n");
    for (name, colour) in Ink::ALL.map(Ink::style) {
        out += &format!("#let {name} = text.with(fill: rgb(\"{colour}\"))\n");
    }
    out += &format!(
        "#let redex(..parts) = box(fill: rgb(\"{}\"), stroke: (bottom: 0.5pt + rgb(\"{}\")), row(..parts))\n#show: plain\n",
        Ink::TINT,
        Ink::Rule.style().1
    );
    for block in blocks {
        let all =
            |lines: &[Line]| lines.iter().map(|text| format!("  {},\n", line(text))).collect::<String>();
        out += &match block {
            Block::Heading { text, is_title } => format!("\n{} {text}\n", if *is_title { "=" } else { "==" }),
            Block::Lines(lines) => format!("\n#lines(\n{})\n", all(lines)),
            Block::More(lines) => format!("#lines(above: 0pt,\n{})\n", all(lines)),
            Block::Tree(name, drawn) => {
                let name = name.as_ref().map(|name| format!("name: {}, ", line(name)));
                format!("\n#tree({}{})\n", name.unwrap_or_default(), tree(drawn))
            }
        };
    }
    out
}
