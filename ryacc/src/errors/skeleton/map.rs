//! A hash table from pairs of numbers to numbers, since `alloc` has none.

use super::Vec;

/// No key has this as its first half.
const FREE: u32 = u32::MAX;

#[derive(Default)]
pub struct Map {
    /// Open addressing: a key is in the first slot from its hash on that is its own or free.
    slots: Vec<((u32, u32), u32)>,
    len: usize,
}

impl Map {
    pub fn len(&self) -> usize {
        self.len
    }

    #[inline]
    pub fn get(&self, key: (u32, u32)) -> Option<u32> {
        let &(owner, value) = self.slots.get(self.slot(key))?;
        (owner == key).then_some(value)
    }

    #[inline]
    pub fn insert(&mut self, key: (u32, u32), value: u32) {
        if 2 * self.len >= self.slots.len() {
            self.grow();
        }
        let slot = self.slot(key);
        self.len += usize::from(self.slots[slot].0 != key);
        self.slots[slot] = (key, value);
    }

    #[inline]
    fn slot(&self, key: (u32, u32)) -> usize {
        let mask = self.slots.len().wrapping_sub(1);
        let mut slot = hash(key) & mask;
        while self.slots.get(slot).is_some_and(|&(owner, _)| owner != key && owner.0 != FREE) {
            slot = (slot + 1) & mask;
        }
        slot
    }

    #[cold]
    fn grow(&mut self) {
        let old = core::mem::take(&mut self.slots);
        self.slots.resize((4 * old.len()).max(64), ((FREE, 0), 0));
        for (key, value) in old.into_iter().filter(|slot| slot.0.0 != FREE) {
            let slot = self.slot(key);
            self.slots[slot] = (key, value);
        }
    }
}

/// Fibonacci hashing: the high bits of a product with the golden ratio. It has no seed, so that every
/// run is the same.
#[inline]
fn hash(key: (u32, u32)) -> usize {
    let both = key.0.wrapping_mul(0x85eb_ca6b) ^ key.1;
    (u64::from(both).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) as usize
}
