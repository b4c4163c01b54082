//! A value in 64 bits.
//!
//! No number of the languages is NaN, which leaves the bit patterns of NaN free for text.
//! And since NaN spreads through arithmetic, the machine can add two values without asking
//! what they are: one look at the sum tells whether both were numbers.

const QUIET_NAN: u64 = 0x7ff8 << 48;
const WORD: u64 = 1 << 63;
const LENGTH_BITS: u32 = 27;
const BUFFER_BITS: u32 = 24;

pub const MAX_TEXT_BYTES: usize = (1 << LENGTH_BITS) - 1;
pub const MAX_BUFFERS: usize = 1 << BUFFER_BITS;

/// A finite number, a [`Text`], or [`Value::UNSET`].
#[derive(Clone, Copy, Debug)]
pub struct Value(f64);

/// The first `length` bytes of one of the buffers in [`Texts`](super::texts::Texts).
#[derive(Clone, Copy, Debug)]
pub struct Text {
    pub buffer: usize,
    pub length: usize,
    /// Whether the text is known to spell no number.
    pub is_word: bool,
}

impl Value {
    /// What a variable holds before it is first assigned.
    pub const UNSET: Self = Self(f64::INFINITY);

    /// The number, or NaN for a text.
    #[inline]
    pub fn float(self) -> f64 {
        self.0
    }

    #[inline]
    pub fn text(self) -> Option<Text> {
        let payload = (self.bits() & !WORD) ^ QUIET_NAN;
        (payload >> (BUFFER_BITS + LENGTH_BITS) == 0).then_some(Text {
            buffer: (payload >> LENGTH_BITS) as usize,
            length: payload as usize & MAX_TEXT_BYTES,
            is_word: self.bits() & WORD != 0,
        })
    }

    #[inline]
    pub fn is_set(self) -> bool {
        self.bits() != Self::UNSET.bits()
    }

    #[inline]
    pub fn if_set(self) -> Option<Self> {
        self.is_set().then_some(self)
    }

    /// Values with the same bits are equal; equal values may differ in their bits.
    #[inline]
    pub fn bits(self) -> u64 {
        self.0.to_bits()
    }
}

impl From<f64> for Value {
    #[inline]
    fn from(number: f64) -> Self {
        debug_assert!(number.is_finite());
        Self(number)
    }
}

impl From<bool> for Value {
    #[inline]
    fn from(truth: bool) -> Self {
        Self(f64::from(truth))
    }
}

impl From<Text> for Value {
    #[inline]
    fn from(Text { buffer, length, is_word }: Text) -> Self {
        debug_assert!(buffer < MAX_BUFFERS && length <= MAX_TEXT_BYTES);
        let flag = if is_word { WORD } else { 0 };
        Self(f64::from_bits(QUIET_NAN | flag | (buffer as u64) << LENGTH_BITS | length as u64))
    }
}
