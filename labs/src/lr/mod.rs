//! Bottom-up parsing: LR(0), SLR(1), LALR(1) and LR(1) item sets, tables, conflicts and the parser.
//!
//! ryacc builds the automata. It shifts an end marker and then accepts; the textbook accepts one
//! step earlier, on `S' → S •`, so the state after the marker is left out here.

mod collection;
mod lookaheads;
mod parse;
mod show;
mod table;

pub use show::Naming;
pub use table::Table;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    Lr0,
    Slr,
    Lalr,
    Lr1,
}

impl Method {
    pub const ALL: [Self; 4] = [Self::Lr0, Self::Slr, Self::Lalr, Self::Lr1];

    pub fn name(self) -> &'static str {
        match self {
            Self::Lr0 => "LR(0)",
            Self::Slr => "SLR(1)",
            Self::Lalr => "LALR(1)",
            Self::Lr1 => "LR(1)",
        }
    }
}
