//! Bottom-up parsing: LR(0), SLR(k), LALR(k) and LR(k) item sets, tables, conflicts and parses.
//!
//! ryacc builds the automata for k ≤ 1, applies precedence and runs the parser. It shifts an end
//! marker and then accepts; the textbook accepts one step earlier, on `S' → S •`, so the state after
//! the marker is left out here.

mod collection;
mod items;
mod longer;
mod lookaheads;
mod parse;
mod show;
mod table;

pub use show::Naming;
pub use table::Table;

/// A way to find the lookaheads, with their length.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    Lr0,
    Slr(usize),
    Lalr(usize),
    Canonical(usize),
}

impl Method {
    /// Those with at most one symbol of lookahead, the weakest first.
    pub const USUAL: [Self; 4] = [Self::Lr0, Self::Slr(1), Self::Lalr(1), Self::Canonical(1)];

    pub fn k(self) -> usize {
        match self {
            Self::Lr0 => 0,
            Self::Slr(k) | Self::Lalr(k) | Self::Canonical(k) => k,
        }
    }

    pub fn name(self) -> String {
        match self {
            Self::Slr(k) => format!("SLR({k})"),
            Self::Lalr(k) => format!("LALR({k})"),
            Self::Lr0 | Self::Canonical(_) => format!("LR({})", self.k()),
        }
    }
}
