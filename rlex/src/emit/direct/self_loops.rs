//! Chooses how a state passes a *run*: a stretch of the bytes on which it loops to itself.

use ryacc_spec::skeleton::byte_string;

/// The most single bytes that end a run for `run_until`, and the most ranges for `run_within`.
const MOST_STOPS: usize = 4;
const MOST_RANGES: usize = 7;
/// A run of fewer kinds of byte, such as digits, is usually too short to gain from blocks.
const FEWEST_FOR_BLOCKS: usize = 26;

/// The sets of bytes that runs are tested against: eight to a table, one in each bit.
#[derive(Default)]
pub struct SelfLoops {
    sets: Vec<Vec<u8>>,
    pub uses_until: bool,
    pub uses_within: bool,
}

impl SelfLoops {
    /// An expression for the end of the run of `bytes`, which are in order.
    pub fn end_of(&mut self, bytes: &[u8]) -> String {
        let ascii = bytes.is_ascii();
        let least = if bytes[0] <= b' ' { bytes[0] } else { 0 };
        let last = if ascii { 0x7f } else { 0xff };
        let stops = (least..=last).filter(|byte| bytes.binary_search(byte).is_err());
        let stops: Vec<String> = stops.take(MOST_STOPS + 1).map(byte_literal).collect();
        let range =
            |it: &[u8]| format!("({}, {})", byte_literal(it[0]), byte_literal(it[it.len() - 1]));
        let ranges: Vec<String> =
            bytes.chunk_by(|&one, &next| one + 1 == next).map(range).collect();
        if stops.len() <= MOST_STOPS {
            self.uses_until = true;
            format!("run_until(text, at, [{}], {least}, {ascii})", stops.join(", "))
        } else if ranges.len() <= MOST_RANGES && bytes.len() >= FEWEST_FOR_BLOCKS {
            self.uses_within = true;
            format!("run_within(text, at, [{}])", ranges.join(", "))
        } else {
            self.end_by_table(bytes)
        }
    }

    pub fn end_by_table(&mut self, bytes: &[u8]) -> String {
        format!("run(text, at, |byte| {})", self.test(bytes))
    }

    /// An expression for whether `byte` is one of `bytes`.
    pub fn test(&mut self, bytes: &[u8]) -> String {
        let index = self.sets.iter().position(|set| set == bytes).unwrap_or_else(|| {
            self.sets.push(bytes.to_vec());
            self.sets.len() - 1
        });
        format!("BYTE_SETS_{}[byte as usize] & {} != 0", index / 8, 1 << (index % 8))
    }

    pub fn tables(&self) -> String {
        let table = |(index, sets): (usize, &[Vec<u8>])| {
            let mut table = [0; 256];
            for (bit, set) in sets.iter().enumerate() {
                set.iter().for_each(|&byte| table[usize::from(byte)] |= 1 << bit);
            }
            let about = "For each byte, a bit for each set of bytes that holds it.";
            format!(
                "\n/// {about}\nconst BYTE_SETS_{index}: &[u8; 256] = {};\n",
                byte_string(&table).replace('\n', "\n    ")
            )
        };
        self.sets.chunks(8).enumerate().map(table).collect()
    }
}

pub fn push_literal(byte: u8, text: &mut String) {
    *text += "b'";
    text.extend(byte.escape_ascii().map(char::from));
    *text += "'";
}

fn byte_literal(byte: u8) -> String {
    let mut text = String::new();
    push_literal(byte, &mut text);
    text
}
