//! Views of a grammar's automaton.

pub mod markup;
pub mod text;

/// What `--report` adds to each state.
#[derive(Clone, Copy, Debug, Default)]
pub struct Details {
    /// The closure, not only the kernel.
    pub itemsets: bool,
    pub lookaheads: bool,
    /// The conflicts that precedence settled.
    pub solved: bool,
}
