//! Yacc for Rust.
