//! Lex for Rust.
