//! The `stlc` command.

fn main() {}
