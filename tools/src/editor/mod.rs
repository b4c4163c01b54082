//! What an editor asks about a spec, as plain functions from texts to data.
//!
//! A [`Document`] is one version of one spec. Questions that reach across files are put to a
//! [`Project`]: a grammar with its scanners. Offsets and spans are those of [`Source::text`], and
//! [`Position`] turns them into an editor's lines and columns.

mod colours;
mod completion;
mod diagnostics;
mod hover;
mod index;
mod position;
mod project;
mod rename;
mod sets;

use std::path::Path;
use std::sync::OnceLock;

use ryacc_spec::limits::on_stack;
use ryacc_spec::{Edit, Source};

use crate::format;
pub use completion::Completion;
use index::Index;
pub use index::{Colour, Heading, Hint};
pub use position::Position;
pub use project::{Place, Project};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    Lex,
    Yacc,
}

impl Language {
    /// By a file's extension.
    pub fn of(name: &str) -> Option<Self> {
        match Path::new(name).extension()?.to_str()? {
            "l" | "ll" | "lex" | "lpp" | "lxx" | "flex" => Some(Self::Lex),
            "y" | "yy" | "yacc" | "ypp" | "yxx" | "bison" => Some(Self::Yacc),
            _ => None,
        }
    }
}

pub struct Document {
    pub source: Source,
    pub language: Language,
    /// It is made for the first question, since most versions of a text are asked none.
    index: OnceLock<Index>,
}

impl Document {
    pub fn new(name: &str, language: Language, text: &str) -> Self {
        Self { source: Source::new(name, text), language, index: OnceLock::new() }
    }

    /// The declared tokens and the rules of a grammar; the definitions, start conditions and rules
    /// of a scanner.
    pub fn outline(&self) -> &[Heading] {
        &self.index().outline
    }

    /// What each `$1` and `@1` stands for.
    pub fn hints(&self) -> &[Hint] {
        &self.index().hints
    }

    /// The edits that format the spec, unless it has a syntax error.
    pub fn formatting(&self) -> Option<Vec<Edit>> {
        isolated(|| match self.language {
            Language::Lex => format::scanner(&self.source).ok(),
            Language::Yacc => format::grammar(&self.source).ok(),
        })
    }

    /// Whether the spec's code is C or C++.
    pub fn is_c(&self) -> bool {
        self.index().is_c
    }

    fn index(&self) -> &Index {
        self.index.get_or_init(|| isolated(|| Index::new(&self.source, self.language)))
    }
}

/// Does `work` on a stack of its own. `proc-macro2` keeps all the text that a thread has parsed, so
/// whatever reads a spec runs here, or memory would grow with each edit.
fn isolated<T: Send + Default>(mut work: impl FnMut() -> T + Send) -> T {
    const STACK_BYTES: usize = 64 << 20;
    let mut result = T::default();
    if on_stack(STACK_BYTES, &mut || result = work()).is_err() {
        return work();
    }
    result
}
