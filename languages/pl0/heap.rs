//! The cells that `NEW` hands out.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::shared::{Fault, Memory};

/// The end of memory, unless the stack and the heap need more room than that.
const LAST_ADDRESS: usize = 99_999_999;

/// As in the course, addresses count down from the end of memory, and `NEW` takes the highest
/// free one. Programs rely on that to build arrays from cells taken in a row.
pub struct Heap {
    /// `None` for a cell that was freed.
    cells: Vec<Option<i64>>,
    freed: BinaryHeap<Reverse<usize>>,
    max_cells: usize,
    last_address: i64,
}

impl Heap {
    pub fn new(memory: Memory) -> Self {
        let max_cells = memory.cells() / 4;
        let last_address = LAST_ADDRESS.max(memory.cells() + max_cells) as i64;
        Self { cells: Vec::new(), freed: BinaryHeap::new(), max_cells, last_address }
    }

    pub fn allocate(&mut self) -> Result<i64, Fault> {
        let index = self.freed.pop().map_or(self.cells.len(), |Reverse(index)| index);
        match self.cells.get_mut(index) {
            Some(cell) => *cell = Some(0),
            None if index < self.max_cells => self.cells.push(Some(0)),
            None => return Err(Fault::OutOfMemory(format!("the heap has only {index} cells"))),
        }
        Ok(self.last_address - index as i64)
    }

    pub fn free(&mut self, address: i64) -> Result<(), Fault> {
        if self.cell(address).is_none() {
            return Err(Fault::Other(format!("bad address: {address} is no heap cell in use")));
        }
        let index = self.index(address);
        self.cells[index] = None;
        self.freed.push(Reverse(index));
        Ok(())
    }

    /// The cell at `address`, if it is in use.
    pub fn cell(&mut self, address: i64) -> Option<&mut i64> {
        let index = self.index(address);
        self.cells.get_mut(index)?.as_mut()
    }

    fn index(&self, address: i64) -> usize {
        self.last_address.wrapping_sub(address) as usize
    }
}
