//! Offsets in two forms of one text.

/// Pairs of offsets that stand for the same place, in rising order. Between two of them, both forms
/// go on byte for byte.
#[derive(Clone, Debug, Default)]
pub struct OffsetMap(Vec<[usize; 2]>);

impl OffsetMap {
    pub fn pair(&mut self, from: usize, to: usize) {
        if self.forward(from) != to {
            self.0.push([from, to]);
        }
    }

    pub fn forward(&self, offset: usize) -> usize {
        self.map(offset, 0, 1)
    }

    pub fn backward(&self, offset: usize) -> usize {
        self.map(offset, 1, 0)
    }

    /// An offset within what the other form lacks gives the place after that.
    fn map(&self, offset: usize, from: usize, to: usize) -> usize {
        let next = self.0.partition_point(|pair| pair[from] <= offset);
        let before = self.0[..next].last().unwrap_or(&[0, 0]);
        let limit = self.0.get(next).map_or(usize::MAX, |pair| pair[to]);
        limit.min(before[to] + (offset - before[from]))
    }
}
