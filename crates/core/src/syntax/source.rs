//! The code of a source: without its prose, and with one spelling for characters that look alike.

use std::ops::Range;

use crate::diagnostic::Span;

/// How code and prose are mixed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// All code: `.stlc` and `.agda`.
    Code,
    /// Code in fences: `.lagda.md` and `.md`.
    Markdown,
    /// Code between `\begin{code}` and `\end{code}`: `.lagda`.
    Latex,
}

impl Format {
    /// The format that a file's name promises. `.lagda` has been used for both kinds of literate file.
    pub fn of_file(name: &str) -> Option<Format> {
        match name.rsplit_once('.')?.1.to_ascii_lowercase().as_str() {
            "md" | "markdown" => Some(Format::Markdown),
            "tex" => Some(Format::Latex),
            "agda" | "stlc" => Some(Format::Code),
            _ => None,
        }
    }

    /// The format that a text shows by itself. A fence in a comment of Agda's shows nothing.
    pub fn of_text(source: &str) -> Format {
        let (mut is_comment, last_end) = (false, source.rfind("-}"));
        let found = lines(source).find_map(|(range, line)| {
            let opens = line.starts_with("{-") && last_end > Some(range.start);
            is_comment = (is_comment || opens) && !line.contains("-}");
            match line {
                _ if is_comment => None,
                _ if line.starts_with("\\begin{code}") => Some(Format::Latex),
                _ => fence(line).map(|_| Format::Markdown),
            }
        });
        found.unwrap_or(Format::Code)
    }

    /// The code of a text in any format, written so that it can stand before a text in this one.
    pub fn preface(self, text: &str) -> String {
        let code: String = Format::of_text(text).code(text).into_iter().map(|range| &text[range]).collect();
        match self {
            Format::Code => format!("{code}\n\n"),
            Format::Markdown => format!("````agda\n{code}\n````\n\n"),
            Format::Latex => format!("\\begin{{code}}\n{code}\n\\end{{code}}\n\n"),
        }
    }

    fn code(self, source: &str) -> Vec<Range<usize>> {
        let mut ranges = Vec::new();
        // The start of the open block if it is code, and the fence that opened it.
        let mut open: Option<(Option<usize>, &str)> = None;
        for (range, line) in lines(source) {
            match (self, open, fence(line)) {
                (Format::Latex, None, _) if line.starts_with("\\begin{code}") => {
                    open = Some((Some(range.end), ""))
                }
                (Format::Markdown, None, Some((marks, language))) => {
                    open = Some((matches!(language, "" | "agda" | "stlc").then_some(range.end), marks));
                }
                (_, Some((start, marks)), closing) => {
                    let closes = closing
                        .is_some_and(|(other, language)| other.starts_with(marks) && language.is_empty());
                    if if self == Format::Latex { line.starts_with("\\end{code}") } else { closes } {
                        ranges.extend(start.map(|start| start..range.start));
                        open = None;
                    }
                }
                _ => {}
            }
        }
        let unclosed = if self == Format::Code { Some(0) } else { open.and_then(|(start, _)| start) };
        ranges.extend(unclosed.map(|start| start..source.len()));
        ranges
    }
}

/// Each line's range, and its text without the blanks around it.
fn lines(source: &str) -> impl Iterator<Item = (Range<usize>, &str)> {
    source.split_inclusive(['\n', '\r']).scan(0, |end, line| {
        *end += line.len();
        Some((*end - line.len()..*end, line.trim_matches(|c: char| c.is_whitespace() || is_invisible(c))))
    })
}

/// The marks and the language of a Markdown fence.
fn fence(line: &str) -> Option<(&str, &str)> {
    let mark = line.chars().next().filter(|c| matches!(c, '`' | '~'))?;
    let (marks, info) = line.split_at(line.len() - line.trim_start_matches(mark).len());
    let language = info.split(|c: char| !c.is_alphanumeric()).find(|word| !word.is_empty());
    (marks.len() >= 3 && !info.contains('`')).then_some((marks, language.unwrap_or("")))
}

pub(crate) fn is_invisible(c: char) -> bool {
    matches!(c, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2069}' | '\u{feff}' | '\u{1a}')
}

/// The length of the colour code that a copy from a terminal has at the start of `text`, or 0.
fn colour_code(text: &str) -> usize {
    let rest = text
        .strip_prefix("\x1b[")
        .map(|rest| rest.trim_start_matches(|c: char| c.is_ascii_digit() || c == ';'));
    rest.and_then(|rest| rest.strip_prefix(['m', 'K'])).map_or(0, |rest| text.len() - rest.len())
}

fn usual(c: char) -> char {
    match c {
        '“' | '”' | '„' => '"',
        '’' => '\'',
        '‘' | '´' | '‵' | 'ˋ' => '`',
        '⋅' | '∙' | '•' | '\u{387}' => '·',
        '–' | '―' | '−' | '─' => '—',
        '‐' | '‑' => '-',
        '\u{2329}' | '\u{3008}' => '⟨',
        '\u{232a}' | '\u{3009}' => '⟩',
        '∣' | '│' => '|',
        'µ' => 'μ',
        'ʹ' => '′',
        '⊘' | 'Ø' | '⌀' => '∅',
        '\r' | '\u{2028}' | '\u{2029}' => '\n',
        '\n' | '\t' => c,
        _ if c.is_whitespace() => ' ',
        _ => c,
    }
}

/// What the lexer reads, with the way back to the user's text.
pub(super) struct Code {
    pub text: String,
    /// For each byte of `text`, where its character starts in the source.
    origins: Vec<u32>,
}

impl Code {
    pub fn new(source: &str, format: Format) -> Code {
        let mut code = Code { text: String::new(), origins: Vec::new() };
        for range in format.code(source) {
            let mut resume = 0;
            for (at, c) in source[range.clone()].char_indices() {
                if c == '\x1b' {
                    resume = at + colour_code(&source[range.start + at..range.end]);
                }
                if at < resume {
                    continue;
                }
                // The joiner holds an emoji together.
                let joins = c == '\u{200d}' && code.text.ends_with(|last| last >= '\u{fe0f}');
                if joins || !is_invisible(c) {
                    code.text.push(usual(c));
                    code.origins.resize(code.text.len(), (range.start + at) as u32);
                }
            }
        }
        code
    }

    /// Where a range of the code, which is not empty, stands in the source.
    pub fn span(&self, source: &str, range: Range<usize>) -> Span {
        let last = self.origins[range.end - 1] as usize;
        Span::new(
            self.origins[range.start] as usize,
            last + source[last..].chars().next().map_or(0, char::len_utf8),
        )
    }
}
