//! Places in a term, and the digits that links and the page write them in.

/// The way to a subterm: which child to take at each construct. Definitions are transparent to it, and
/// the numeral `n + 1` has the child `n`.
pub type Path = Vec<u8>;

pub fn digit(child: u8) -> char {
    char::from(b'0' + child)
}

pub fn digits(path: &[u8]) -> String {
    path.iter().copied().map(digit).collect()
}

pub fn parse_path(digits: &str) -> Option<Path> {
    digits.bytes().map(|digit| digit.is_ascii_digit().then(|| digit - b'0')).collect()
}
