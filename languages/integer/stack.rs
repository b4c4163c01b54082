//! The stack of a plain machine, on which every access is checked.

use super::{Binary, Unary};
use crate::shared::{Fault, Memory};

/// How far above the top a store may reach. Compilers put a call's arguments there.
const MAX_REACH: usize = 32;

/// Cells are numbered from 1, as in the course. Those above the top keep their values.
pub struct Stack {
    /// Every cell that has ever been in use, after cell 0.
    cells: Vec<i64>,
    /// Whether cell 0 can be read and written. It is never part of the stack.
    has_cell_zero: bool,
    top: usize,
    memory: Memory,
    /// The cells of that memory which the machine uses beside the stack.
    lent: usize,
}

impl Stack {
    pub fn new(memory: Memory) -> Self {
        Self { cells: vec![0], has_cell_zero: false, top: 0, memory, lent: 0 }
    }

    /// The course's PL/0 interpreter has a cell 0, and listings store there what they only want to
    /// see printed.
    pub fn with_cell_zero(self) -> Self {
        Self { has_cell_zero: true, ..self }
    }

    /// Gives up so many cells in all, for the machine to keep variables in.
    pub fn lend(&mut self, cells: usize) -> Result<(), Fault> {
        self.lent = cells;
        self.check_room(self.cells.len() - 1)
    }

    /// The address of the top cell; 0 when the stack is empty.
    #[inline(always)]
    pub fn top(&self) -> i64 {
        self.top as i64
    }

    /// Each cell at the index of its address.
    pub fn up_to_top(&self) -> &[i64] {
        &self.cells[..=self.top]
    }

    pub fn in_use(&self) -> &[i64] {
        &self.cells[1..=self.top]
    }

    #[inline(always)]
    pub fn set_top(&mut self, top: i64) -> Result<(), Fault> {
        let top = usize::try_from(top).map_err(|_| underflow())?;
        if top >= self.cells.len() {
            self.grow_to(top)?;
        }
        self.top = top;
        Ok(())
    }

    #[inline(always)]
    pub fn push(&mut self, value: i64) -> Result<(), Fault> {
        let top = self.top + 1;
        match self.cells.get_mut(top) {
            Some(cell) => *cell = value,
            None => self.store_far(top as i64, value)?,
        }
        self.top = top;
        Ok(())
    }

    #[inline(always)]
    pub fn pop(&mut self) -> Result<i64, Fault> {
        self.top = self.top.checked_sub(1).ok_or_else(underflow)?;
        Ok(self.cells[self.top + 1])
    }

    #[inline(always)]
    pub fn unary(&mut self, operator: Unary) -> Result<(), Fault> {
        let value = self.pop()?;
        self.push(operator.apply(value)?)
    }

    #[inline(always)]
    pub fn binary(&mut self, operator: Binary) -> Result<(), Fault> {
        let [_, .., left, right] = &mut self.cells[..=self.top] else { return Err(underflow()) };
        *left = operator.apply(*left, *right)?;
        self.top -= 1;
        Ok(())
    }

    #[inline(always)]
    pub fn load(&self, address: i64) -> Result<i64, Fault> {
        match self.cells.get(address as usize) {
            Some(&value) if address != 0 || self.has_cell_zero => Ok(value),
            _ => Err(Self::bad_address(address)),
        }
    }

    #[inline(always)]
    pub fn store(&mut self, address: i64, value: i64) -> Result<(), Fault> {
        match self.cells.get_mut(address as usize) {
            Some(cell) if address != 0 || self.has_cell_zero => *cell = value,
            _ => self.store_far(address, value)?,
        }
        Ok(())
    }

    /// Sets the cells from `first` up to the top to 0.
    #[inline(always)]
    pub fn clear_from(&mut self, first: i64) {
        if let Some(cells) = self.cells.get_mut(first as usize..=self.top) {
            cells.fill(0);
        }
    }

    #[cold]
    pub fn bad_address(address: i64) -> Fault {
        Fault::Other(format!("bad address: there is no cell {address}"))
    }

    /// Stores into a cell that has never been in use.
    #[cold]
    fn store_far(&mut self, address: i64, value: i64) -> Result<(), Fault> {
        if address <= 0 || address as usize > self.top + MAX_REACH {
            return Err(Self::bad_address(address));
        }
        self.grow_to(address as usize)?;
        self.cells[address as usize] = value;
        Ok(())
    }

    #[cold]
    fn grow_to(&mut self, address: usize) -> Result<(), Fault> {
        self.check_room(address)?;
        self.cells.resize(address + 1, 0);
        Ok(())
    }

    fn check_room(&self, address: usize) -> Result<(), Fault> {
        let fits = address.saturating_add(self.lent) <= self.memory.cells();
        if fits { Ok(()) } else { Err(Fault::out_of_cells(self.memory)) }
    }
}

#[cold]
fn underflow() -> Fault {
    Fault::Other("stack underflow".to_owned())
}
