//! The symbol table.

use std::borrow::Cow;

use ryacc_spec::Span;

use crate::integer::Scopes;

#[derive(Clone, Copy, Debug)]
pub enum Kind {
    Constant(i64),
    Variable {
        offset: i64,
    },
    /// `size` is that of its frame.
    Procedure {
        address: i64,
        size: i64,
    },
}

impl Kind {
    pub fn describe(self) -> &'static str {
        match self {
            Self::Constant(_) => "a constant",
            Self::Variable { .. } => "a variable",
            Self::Procedure { .. } => "a procedure",
        }
    }
}

#[derive(Clone, Debug)]
pub struct Symbol {
    pub name: String,
    pub span: Span,
    /// How many procedures enclose the declaration.
    pub level: u32,
    pub kind: Kind,
}

/// Maps names to indices of symbols.
///
/// Some public programs ignore letter case in names, and others have both `N` and `n`. To take
/// both, a name means the symbol that is spelled just so, or else one that differs only in case.
#[derive(Default)]
pub struct Names<'input> {
    pub exact: Scopes<'input, usize>,
    folded: Scopes<'input, usize>,
}

impl<'input> Names<'input> {
    pub fn open(&mut self) {
        self.exact.open();
        self.folded.open();
    }

    pub fn close(&mut self) {
        self.exact.close();
        self.folded.close();
    }

    pub fn declare(&mut self, name: &'input str, symbol: usize) {
        self.exact.declare(name, symbol);
        self.folded.declare(Cow::Owned(name.to_ascii_lowercase()), symbol);
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        self.exact.find(name).or_else(|| self.folded.find(&name.to_ascii_lowercase()))
    }
}

/// In the course's layout, in the order of declaration.
pub fn table(symbols: &[Symbol]) -> String {
    let row = |(number, Symbol { name, level, kind, .. }): (usize, &Symbol)| {
        let placed = |kind, address: i64, size: i64| {
            format!("{kind:<5} lev= {level:>4}  adr= {address:>4}  size= {size:>4}")
        };
        let attributes = match *kind {
            Kind::Constant(value) => format!("const val= {value:>4}"),
            Kind::Variable { offset } => placed("var", offset, 0),
            Kind::Procedure { address, size } => placed("proc", address, size),
        };
        format!("{number:>4}  name: {name:<12} {attributes}\n")
    };
    (1..).zip(symbols).map(row).collect()
}
