//! The calculi of *Programming Language Foundations in Agda*.
