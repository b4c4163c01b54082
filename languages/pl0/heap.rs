//! The cells that `NEW` hands out.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::shared::Fault;

/// As in the course, addresses count down from the end of memory, and `NEW` takes the highest
/// free one. Programs rely on that to build arrays from cells taken in a row.
const LAST_ADDRESS: i64 = 99_999_999;
const MAX_CELLS: usize = 1 << 24;

#[derive(Default)]
pub struct Heap {
    /// `None` for a cell that was freed.
    cells: Vec<Option<i64>>,
    freed: BinaryHeap<Reverse<usize>>,
}

impl Heap {
    pub fn allocate(&mut self) -> Result<i64, Fault> {
        let index = self.freed.pop().map_or(self.cells.len(), |Reverse(index)| index);
        match self.cells.get_mut(index) {
            Some(cell) => *cell = Some(0),
            None if index < MAX_CELLS => self.cells.push(Some(0)),
            None => return Err(Fault::Other(format!("the heap has only {MAX_CELLS} cells"))),
        }
        Ok(LAST_ADDRESS - index as i64)
    }

    pub fn free(&mut self, address: i64) -> Result<(), Fault> {
        if self.cell(address).is_none() {
            return Err(Fault::Other(format!("bad address: {address} is no heap cell in use")));
        }
        self.cells[index(address)] = None;
        self.freed.push(Reverse(index(address)));
        Ok(())
    }

    /// The cell at `address`, if it is in use.
    pub fn cell(&mut self, address: i64) -> Option<&mut i64> {
        self.cells.get_mut(index(address))?.as_mut()
    }
}

fn index(address: i64) -> usize {
    LAST_ADDRESS.wrapping_sub(address) as usize
}
