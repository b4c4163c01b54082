//! What the parser keeps of a symbol, apart from its value.

use core::ops::Range;

#[derive(Clone, Copy, Default)]
pub struct Frame {
    pub state: u32,
    //@if spans
    pub start: usize,
    /// Where the last token before the symbol ends.
    pub end_before: usize,
    //@end
}

#[derive(Clone, Copy)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl From<Range<usize>> for Span {
    #[inline(always)]
    fn from(Range { start, end }: Range<usize>) -> Self {
        Self { start, end }
    }
}

impl Span {
    #[inline(always)]
    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }
}
