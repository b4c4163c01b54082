//! All that messages and repairs know of a grammar.

use super::Cow;

/// The number of a token in the grammar. The one after the last is for what no rule knows.
pub type Kind = u32;
pub type State = u32;

pub const END: Kind = 0;
pub const ERROR: Kind = 1;
/// The nonterminal `$accept`.
pub const ACCEPT: u32 = 0;
/// The length of a way that does not exist.
pub const ENDLESS: u32 = u32::MAX;

/// Borrowed in a generated parser, and owned where the tables have just been made.
pub type Slice<T> = Cow<'static, [T]>;
pub type Text = Cow<'static, str>;

pub struct Guide {
    /// By state and kind: an [`Action`], encoded.
    pub actions: Comb,
    /// By nonterminal and state: a state.
    pub gotos: Comb,
    /// By rule: the length of its right side, and its left side.
    pub rules: Slice<(u32, u32)>,
    /// By state: the symbol that leads to it, and whether it reduces without reading a token.
    /// Nonterminals are numbered from the count of `words` on.
    pub states: Slice<(u32, bool)>,
    /// By kind.
    pub words: Slice<Word>,
    pub phrases: Slice<Phrase>,
    /// By state: the phrases of the nonterminals that can start there, the outermost first.
    pub headings: Lists<u32>,
    /// The tokens that open and close, in order.
    pub pairs: Slice<(Kind, Kind)>,
    /// Each state that a closing token leads to, in order, with the number of symbols that it encloses.
    pub closings: Slice<(State, u32)>,
    /// By state: the ways to finish a rule that it has begun. Only repair needs this and what follows.
    pub items: Lists<Item>,
    /// By state: where its nonterminals lead, in their order.
    pub successors: Lists<State>,
    /// For each two kinds, a bit that tells whether the second can follow the first.
    pub neighbours: Slice<u32>,
    /// Whether the parser might take tokens after which no input is accepted.
    pub has_dead_ends: bool,
    /// How many tokens before the one where an error shows an edit may lie.
    pub window: usize,
}

#[derive(Clone)]
pub struct Word {
    /// As the grammar has it: `';'`, `IF`.
    pub spelling: Text,
    /// The token's own text if it is literal, and else what it is called.
    pub text: Text,
    pub is_literal: bool,
    pub is_punctuation: bool,
    /// How often the rules use it.
    pub uses: u32,
}

/// What a nonterminal or a set of tokens is called.
#[derive(Clone)]
pub struct Phrase {
    pub text: Text,
    /// The tokens that can start the nonterminal, or the members of the set, in order.
    pub tokens: Slice<Kind>,
    /// The tokens that are not literal, and are a whole such nonterminal by themselves.
    pub operands: Slice<Kind>,
    pub is_set: bool,
    /// Whether `%describe` gave it. Others only shorten long lists.
    pub is_declared: bool,
}

/// The symbols of a rule that are on the stack, its left side, and the fewest tokens that finish it.
pub type Item = (u32, u32, Way);
/// A number of tokens, and the first of them.
pub type Way = (u32, Kind);

pub struct Lists<T: Clone + 'static> {
    /// Where each list starts, and where the last one ends.
    pub starts: Slice<u32>,
    pub all: Slice<T>,
}

impl<T: Clone> Lists<T> {
    pub fn of(&self, index: u32) -> &[T] {
        &self.all[self.starts[index as usize] as usize..self.starts[index as usize + 1] as usize]
    }
}

/// Sparse rows laid over each other.
pub struct Comb {
    /// For each row, where it starts among the cells, and its default.
    pub rows: Slice<u32>,
    /// For each cell, the column that owns it, and its value.
    pub cells: Slice<u32>,
}

impl Comb {
    #[inline]
    fn at(&self, row: u32, column: u32) -> u32 {
        let [start, default] = self.rows.as_chunks().0[row as usize];
        let [owner, value] = self.cells.as_chunks().0[(start + column) as usize];
        if owner == column { value } else { default }
    }
}

pub enum Action {
    Reject,
    Shift(State),
    Reduce { length: u32, lhs: u32 },
}

impl Guide {
    /// 0 rejects, an odd number shifts, and an even one reduces.
    #[inline]
    pub fn action(&self, state: State, kind: Kind) -> Action {
        match self.actions.at(state, kind) {
            0 => Action::Reject,
            odd if odd % 2 == 1 => Action::Shift(odd / 2),
            even => {
                let (length, lhs) = self.rules[even as usize / 2 - 1];
                Action::Reduce { length, lhs }
            }
        }
    }

    #[inline]
    pub fn goto(&self, state: State, nonterminal: u32) -> State {
        self.gotos.at(nonterminal, state)
    }

    pub fn symbol(&self, state: State) -> u32 {
        self.states[state as usize].0
    }

    #[inline]
    pub fn only_reduces(&self, state: State) -> bool {
        self.states[state as usize].1
    }

    pub fn word(&self, kind: Kind) -> &Word {
        &self.words[kind as usize]
    }

    /// The kind of a lexical error, and of a token that no rule knows.
    pub fn invalid(&self) -> Kind {
        self.words.len() as Kind - 1
    }

    /// The tokens that can stand in the input.
    pub fn tokens(&self) -> core::ops::Range<Kind> {
        ERROR + 1..self.invalid()
    }

    #[inline]
    pub fn may_follow(&self, first: Kind, second: Kind) -> bool {
        let bit = first as usize * self.words.len() + second as usize;
        self.neighbours[bit / 32] >> (bit % 32) & 1 == 1
    }

    /// As `=` and `==` do, and `,` and `;`.
    pub fn look_alike(&self, first: Kind, second: Kind) -> bool {
        let (first, second) = (self.word(first), self.word(second));
        let is_dot = |word: &Word| core::matches!(&*word.text, "," | ";" | ":" | ".");
        let holds = |long: &Word, short: &Word| {
            long.text.starts_with(&*short.text) || long.text.ends_with(&*short.text)
        };
        first.is_literal
            && second.is_literal
            && (holds(first, second) || holds(second, first) || is_dot(first) && is_dot(second))
    }

    pub fn opens(&self, kind: Kind) -> bool {
        self.pairs.iter().any(|pair| pair.0 == kind)
    }

    pub fn closes(&self, kind: Kind) -> bool {
        self.pairs.iter().any(|pair| pair.1 == kind)
    }
}
