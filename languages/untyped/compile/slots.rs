//! What has which slot in a frame, and which variables are sure to be set.

use std::collections::{HashMap, HashSet};
use std::hash::Hash;

use crate::untyped::code::Slot;
use crate::untyped::value::Value;

/// Numbers things from 0, in the order in which they are first added.
#[derive(Clone, Default)]
pub struct Numbering<Key> {
    numbers: HashMap<Key, Slot>,
    keys: Vec<Key>,
}

impl<Key: Copy + Eq + Hash> Numbering<Key> {
    /// Whether the key is new.
    fn add(&mut self, key: Key) -> bool {
        let next = self.keys.len() as Slot;
        let is_new = *self.numbers.entry(key).or_insert(next) == next;
        self.keys.extend(is_new.then_some(key));
        is_new
    }

    pub fn get(&self, key: Key) -> Option<Slot> {
        self.numbers.get(&key).copied()
    }
}

impl<Key: Copy + Default + Eq + Hash> FromIterator<Key> for Numbering<Key> {
    fn from_iter<Keys: IntoIterator<Item = Key>>(keys: Keys) -> Self {
        let mut numbering = Self::default();
        for key in keys {
            numbering.add(key);
        }
        numbering
    }
}

/// A frame: variables, then constants, then temporaries.
#[derive(Default)]
pub struct Layout<'tree> {
    variables: Numbering<&'tree str>,
    constant_bits: Numbering<u64>,
    constants: Vec<Value>,
    temporaries: usize,
}

impl<'tree> Layout<'tree> {
    pub fn new(variables: Numbering<&'tree str>) -> Self {
        Self { variables, ..Self::default() }
    }

    /// All constants must be added before the first temporary is taken.
    pub fn add_constant(&mut self, value: Value) {
        if self.constant_bits.add(value.bits()) {
            self.constants.push(value);
        }
    }

    pub fn variable(&self, name: &'tree str) -> Option<Slot> {
        self.variables.get(name)
    }

    pub fn constant(&self, value: Value) -> Option<Slot> {
        Some(self.variables().len() as Slot + self.constant_bits.get(value.bits())?)
    }

    /// The temporary for an operand that has `depth` others waiting before it.
    pub fn temporary(&mut self, depth: usize) -> Slot {
        self.temporaries = self.temporaries.max(depth + 1);
        (self.variables().len() + self.constants.len() + depth) as Slot
    }

    pub fn variables(&self) -> &[&'tree str] {
        &self.variables.keys
    }

    pub fn constants(&self) -> &[Value] {
        &self.constants
    }

    pub fn size(&self) -> usize {
        self.variables().len() + self.constants.len() + self.temporaries
    }
}

/// The variables that are set on every path to the code being compiled. They are used where they
/// lie, while reading any other variable takes an instruction that checks.
#[derive(Default)]
pub struct Assigned {
    slots: HashSet<Slot>,
    /// For each open block, the slots that it added.
    blocks: Vec<Vec<Slot>>,
}

impl Assigned {
    pub fn contains(&self, slot: Slot) -> bool {
        self.slots.contains(&slot)
    }

    pub fn insert(&mut self, slot: Slot) {
        if self.slots.insert(slot)
            && let Some(block) = self.blocks.last_mut()
        {
            block.push(slot);
        }
    }

    /// Starts a block that might not run.
    pub fn enter(&mut self) {
        self.blocks.push(Vec::new());
    }

    /// Ends that block. What it assigned is forgotten, and returned.
    pub fn leave(&mut self) -> Vec<Slot> {
        let added = self.blocks.pop().expect("a block is open");
        for slot in &added {
            self.slots.remove(slot);
        }
        added
    }

    /// Ends the second of two branches. What the `first` assigned too is kept.
    pub fn leave_second_branch(&mut self, mut first: Vec<Slot>) {
        first.retain(|&slot| self.contains(slot));
        self.leave();
        first.into_iter().for_each(|slot| self.insert(slot));
    }
}
