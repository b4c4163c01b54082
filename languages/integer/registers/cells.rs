//! The registers.

use std::ops::{Index, IndexMut};

use super::code::{Cell, Element, GROUP, Group, Triple};
use crate::integer::Binary;
use crate::shared::Fault;

pub const CELL_COUNT: usize = 1 << Cell::BITS;

pub struct Cells<'a>(pub &'a mut [i64; CELL_COUNT]);

impl Index<Cell> for Cells<'_> {
    type Output = i64;

    fn index(&self, cell: Cell) -> &i64 {
        &self.0[usize::from(cell)]
    }
}

impl IndexMut<Cell> for Cells<'_> {
    fn index_mut(&mut self, cell: Cell) -> &mut i64 {
        &mut self.0[usize::from(cell)]
    }
}

impl Cells<'_> {
    #[inline(always)]
    pub fn read(&self, group: &Group) -> [i64; GROUP] {
        std::array::from_fn(|index| self[group[index]])
    }

    #[inline(always)]
    pub fn write(&mut self, group: &Group, values: [i64; GROUP]) {
        for index in 0..GROUP {
            self[group[index]] = values[index];
        }
    }

    #[inline(always)]
    pub fn apply(&mut self, operator: Binary, cells: &Triple) -> Result<(), Fault> {
        let right = self[cells.right];
        let Some(value) = operator.checked(self[cells.left], right) else {
            return Err(operator.fault(right));
        };
        self[cells.to] = value;
        Ok(())
    }

    #[inline(always)]
    pub fn address(&self, element: &Element, stride: u32) -> Result<usize, Fault> {
        // An index below the lower bound wraps around, so one comparison checks both bounds.
        let position = self[element.index].wrapping_sub(element.low.into()) as u64;
        if position >= element.count.into() {
            return Err(element.bounds().violated_by(self[element.index]));
        }
        let first = self[element.base] as usize + element.offset as usize;
        Ok(first + position as usize * stride as usize)
    }
}
