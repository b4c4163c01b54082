//! Row displacement (Tarjan and Yao, 1979): sparse rows are laid over each other, the fullest first,
//! each at the first place where its cells are free. A cell remembers its column, so a row can tell
//! its own cells from those of others:
//!
//! ```text
//! table[r][c] = if column[start[r] + c] = c  then value[start[r] + c]  else default[r]
//!
//! row 0    a . b .      start 0       value    a c b . d
//! row 1    c . . d      start 1       column   0 0 2 . 3
//! ```

use std::cmp::Reverse;

use super::SparseRow;

/// The search for a place goes back at most so far from the end, which keeps it linear in the rows.
const SEARCH_WINDOW: usize = 1 << 16;

pub struct Comb {
    /// For each row, its start and its default.
    pub rows: Vec<u32>,
    /// For each cell, the column that owns it and its value. Every row has all its columns in here.
    pub cells: Vec<u32>,
}

impl Comb {
    pub fn new(rows: impl Iterator<Item = SparseRow>, width: usize) -> Self {
        let rows: Vec<SparseRow> = rows.collect();
        let mut order: Vec<(usize, u64, usize)> = rows
            .iter()
            .enumerate()
            .map(|(index, row)| (row.cells.len(), fingerprint(row), index))
            .collect();
        order.sort_by_key(|&(length, fingerprint, index)| (Reverse(length), fingerprint, index));

        let mut comb = Self { rows: vec![0; 2 * rows.len()], cells: Vec::new() };
        let (mut taken, mut starts) = (Bits::default(), Bits::default());
        let mut previous: Option<(&SparseRow, usize)> = None;
        for (_, _, index) in order {
            let row = &rows[index];
            let start = match previous {
                Some((twin, start)) if twin.cells == row.cells => start,
                _ => comb.place(row, width, &mut taken, &mut starts),
            };
            comb.rows[2 * index..][..2].copy_from_slice(&[start as u32, row.default]);
            previous = Some((row, start));
        }
        comb
    }

    /// Different rows get different starts, or one would take the other's cells for its own.
    fn place(
        &mut self,
        row: &SparseRow,
        width: usize,
        taken: &mut Bits,
        starts: &mut Bits,
    ) -> usize {
        // A nearly full row fits only at the end.
        let window = if row.cells.len() * 2 > width { width } else { SEARCH_WINDOW.max(width) };
        let mut block = (self.cells.len() / 2).saturating_sub(window + width);
        let start = loop {
            // Each bit stands for a start, so 64 are tried at once.
            let mut ruled_out = starts.window(block);
            let mut index = 0;
            while ruled_out != u64::MAX && index < row.cells.len() {
                ruled_out |= taken.window(block + row.cells[index].0 as usize);
                index += 1;
            }
            if ruled_out != u64::MAX {
                break block + ruled_out.trailing_ones() as usize;
            }
            block += 64;
        };
        starts.insert(start);
        // No column is `width`, so a free cell belongs to none.
        self.cells.resize(self.cells.len().max(2 * (start + width)), width as u32);
        for &(column, value) in &row.cells {
            let cell = start + column as usize;
            taken.insert(cell);
            (self.cells[2 * cell], self.cells[2 * cell + 1]) = (column, value);
        }
        start
    }
}

/// Sorting by this brings equal rows together.
fn fingerprint(row: &SparseRow) -> u64 {
    let mut hash = 0u64;
    for &(column, value) in &row.cells {
        hash = (hash ^ (u64::from(column) << 32 | u64::from(value)))
            .wrapping_mul(0x9e37_79b9_7f4a_7c15)
            .rotate_left(29);
    }
    hash
}

#[derive(Default)]
struct Bits(Vec<u64>);

impl Bits {
    fn insert(&mut self, index: usize) {
        if self.0.len() < index / 64 + 2 {
            self.0.resize(index / 64 + 2, 0);
        }
        self.0[index / 64] |= 1 << (index % 64);
    }

    /// The 64 bits from `index` on. The last word is always empty.
    #[inline(always)]
    fn window(&self, index: usize) -> u64 {
        let (words, word) = (self.0.as_slice(), index / 64);
        if word + 1 >= words.len() {
            return 0;
        }
        (((words[word + 1] as u128) << 64 | words[word] as u128) >> (index % 64)) as u64
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_manual_shows_where_its_rows_are_laid() {
        let (operand, actions) = ([(1, 0), (2, 1)], ["s3", "s4", "s5", "s8", "accept"]);
        let rows = [operand, [(0, 2), (4, 4)], operand, operand, [(0, 2), (3, 3)]];
        let rows = rows.into_iter().map(|cells| SparseRow { default: 0, cells: cells.into() });
        let comb = Comb::new(rows, 5);
        let mut lines = ["state ", "start ", "cell  ", "column", "action"].map(str::to_owned);
        for (state, row) in [0, 1, 4, 5, 6].iter().zip(comb.rows.chunks(2)) {
            lines[0] += &format!(" {state:<3}");
            lines[1] += &format!(" {:<3}", row[0]);
        }
        for (index, cell) in comb.cells.chunks(2).enumerate().filter(|(_, cell)| cell[0] < 5) {
            lines[2] += &format!(" {index:<6}");
            lines[3] += &format!(" {:<6}", cell[0]);
            lines[4] += &format!(" {:<6}", actions[cell[1] as usize]);
        }
        let lines = lines.each_ref().map(|line| line.trim_end());
        let figure = format!("{}\n\n{}\n", lines[..2].join("\n"), lines[2..].join("\n"));
        let page = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/how-it-works.md");
        assert!(std::fs::read_to_string(page).unwrap().contains(&figure), "\n{figure}");
    }

    #[test]
    fn every_cell_reads_as_in_the_dense_table() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..200 {
            let width = random.usize(1..150);
            let mut row = || {
                let sparseness = random.u32(1..40);
                let columns: Vec<u32> =
                    (0..width as u32).filter(|_| random.u32(..sparseness) == 0).collect();
                let cells = columns.into_iter().map(|column| (column, random.u32(..2)));
                SparseRow { cells: cells.collect(), default: random.u32(2..5) }
            };
            let rows: Vec<SparseRow> = (0..30).map(|_| row()).collect();
            let comb = Comb::new(rows.iter().cloned(), width);
            for (row, head) in rows.iter().zip(comb.rows.chunks(2)) {
                let cells = comb.cells[2 * head[0] as usize..].chunks(2).zip(0..width as u32);
                let read: Vec<u32> = cells
                    .map(|(cell, column)| if cell[0] == column { cell[1] } else { head[1] })
                    .collect();
                assert_eq!(read, row.dense(width));
            }
        }
    }
}
