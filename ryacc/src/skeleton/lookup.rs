//! Reading the tables.

use super::tables::*;

pub const END: usize = 0;
pub const ERROR: usize = 1;
pub const INVALID: usize = KINDS - 1;
/// The nonterminal `$accept`.
pub const ACCEPT: usize = 0;

/// Numbers of `WIDTH` bytes each, least significant first.
pub struct Table<const WIDTH: usize>(pub &'static [u8]);

impl<const WIDTH: usize> Table<WIDTH> {
    #[inline(always)]
    pub fn at(&self, index: usize) -> usize {
        number(&self.0.as_chunks::<WIDTH>().0[index])
    }

    /// The `index`th pair of numbers, for one check of bounds.
    #[inline(always)]
    pub fn pair(&self, index: usize) -> (usize, usize) {
        let [first, second] = &self.0.as_chunks::<WIDTH>().0.as_chunks::<2>().0[index];
        (number(first), number(second))
    }
}

#[inline(always)]
fn number<const WIDTH: usize>(bytes: &[u8; WIDTH]) -> usize {
    let mut all = [0; 4];
    all[..WIDTH].copy_from_slice(bytes);
    u32::from_le_bytes(all) as usize
}

//@if !dense
/// Sparse rows laid over each other.
pub struct Comb<const ROW: usize, const CELL: usize> {
    /// For each row, where it starts among the cells, and its default.
    pub rows: Table<ROW>,
    /// For each cell, the column that owns it, and its value.
    pub cells: Table<CELL>,
}

impl<const ROW: usize, const CELL: usize> Comb<ROW, CELL> {
    #[inline(always)]
    pub fn at(&self, (start, default): (usize, usize), column: usize) -> usize {
        let (owner, value) = self.cells.pair(start + column);
        if owner == column {
            return value;
        }
        // Keeps this a branch, which the processor guesses past. A conditional move would wait for the cell.
        core::hint::black_box(());
        default
    }
}

//@end
/// What a row does on a kind of token, and in which state. A row can stand for a chain of states that
/// reduce by rules such as `term: factor`, so the state depends on the token.
#[inline(always)]
pub fn action(row: usize, kind: usize) -> (usize, usize) {
    //@if dense
    let action = ACTION.at(row * KINDS + kind);
    //@else
    //@ let action = ACTIONS.at(ACTIONS.rows.pair(row), kind);
    //@end
    //@if chains
    let state = ACTING_STATE.at(row * KINDS + kind);
    //@else
    //@ let state = REDUCE_STATES + row;
    //@end
    (action, state)
}

/// Where a nonterminal's gotos start in their table, and their default.
pub type Gotos = (usize, usize);

#[inline(always)]
pub fn gotos_of(nonterminal: usize) -> Gotos {
    //@if dense
    (nonterminal * STATES, 0)
    //@else
    //@ GOTOS.rows.pair(nonterminal)
    //@end
}

#[inline(always)]
pub fn goto(gotos: Gotos, state: usize) -> usize {
    //@if dense
    GOTO.at(gotos.0 + state)
    //@else
    //@ GOTOS.at(gotos, state)
    //@end
}
//@if characters

#[inline(always)]
pub fn character_kind(character: char) -> usize {
    // The table's last entry is for all beyond ASCII.
    ASCII_KIND.at((character as usize).min(128))
}
//@end
