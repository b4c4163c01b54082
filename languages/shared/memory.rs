//! `--max-memory`, from which every limit on a running program follows.

use std::fmt;
use std::str::FromStr;

/// How much memory a running program may have.
#[derive(Clone, Copy, Debug)]
pub struct Memory {
    mebibytes: usize,
}

impl Memory {
    const USUAL: Self = Self { mebibytes: 512 };

    /// The machines count their cells in 32 bits.
    pub const MOST: Self = Self { mebibytes: 32 << 10 };

    pub fn bytes(self) -> usize {
        self.mebibytes.saturating_mul(1 << 20)
    }

    /// A cell holds one value of any machine.
    pub fn cells(self) -> usize {
        self.bytes() / size_of::<i64>()
    }

    /// How deep calls may nest before recursion is taken to be endless: usually a million.
    pub fn call_depth(self) -> usize {
        self.mebibytes.saturating_mul(1_000_000) / Self::USUAL.mebibytes
    }

    /// The longest line or word that a program can read. It ends the reading of a device.
    pub fn line_bytes(self) -> usize {
        self.bytes() / 8
    }
}

impl Default for Memory {
    fn default() -> Self {
        Self::USUAL
    }
}

impl FromStr for Memory {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let most = Self::MOST.mebibytes;
        match text.parse() {
            Ok(mebibytes) if (1..=most).contains(&mebibytes) => Ok(Self { mebibytes }),
            _ => Err(format!("expected a number from 1 to {most}")),
        }
    }
}

impl fmt::Display for Memory {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.mebibytes.fmt(out)
    }
}

/// A limit as a message states it.
pub fn amount(bytes: usize) -> String {
    match bytes % (1 << 20) {
        0 => format!("{} MiB", bytes >> 20),
        _ => format!("{} KiB", bytes >> 10),
    }
}
