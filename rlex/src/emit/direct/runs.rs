//! Chooses how a state passes the bytes that lead back to it.

use ryacc_spec::skeleton::byte_string;

/// A run that ends at more single bytes than this is tested by table.
const MOST_STOPS: usize = 4;

/// The sets of bytes that runs are tested against: eight to a table, one in each bit.
#[derive(Default)]
pub struct Runs {
    sets: Vec<Vec<u8>>,
}

impl Runs {
    /// An expression for the end of the run of `bytes`, which are in order.
    pub fn end_of(&mut self, bytes: &[u8]) -> String {
        let ascii = bytes.is_ascii();
        let least = if bytes[0] <= b' ' { bytes[0] } else { 0 };
        let last = if ascii { 0x7f } else { 0xff };
        let stops: Vec<u8> = (least..=last).filter(|it| bytes.binary_search(it).is_err()).collect();
        if stops.len() <= MOST_STOPS {
            let stops: Vec<String> = stops.into_iter().map(byte_literal).collect();
            return format!("run_until(text, at, [{}], {least}, {ascii})", stops.join(", "));
        }
        let index = self.sets.iter().position(|set| set == bytes).unwrap_or_else(|| {
            self.sets.push(bytes.to_vec());
            self.sets.len() - 1
        });
        format!("run_within(text, at, RUNS_{}, {})", index / 8, 1 << (index % 8))
    }

    pub fn tables(&self) -> String {
        let table = |(index, sets): (usize, &[Vec<u8>])| {
            let mut table = [0; 256];
            for (bit, set) in sets.iter().enumerate() {
                set.iter().for_each(|&byte| table[usize::from(byte)] |= 1 << bit);
            }
            format!("\nconst RUNS_{index}: &[u8; 256] = {};\n", byte_string(&table))
        };
        self.sets.chunks(8).enumerate().map(table).collect()
    }
}

pub fn byte_literal(byte: u8) -> String {
    format!("b'{}'", byte.escape_ascii())
}
