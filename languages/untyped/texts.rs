//! Where text lives, and what values mean once text is among them.
//!
//! A text is a prefix of a buffer. Joining something to a text that reaches its buffer's end
//! extends the buffer, which changes no prefix, so a loop of appends takes linear time. Values are
//! plain bits that nobody counts; a mark-and-sweep collector frees the buffers.

use std::cmp::Ordering;

use super::number;
use super::value::{MAX_BUFFERS, MAX_TEXT_BYTES, Text, Value};
use crate::shared::{Fault, amount};

/// What a buffer is taken to cost beyond its text.
const BUFFER_OVERHEAD: usize = 64;
/// How much capacity the freed buffers keep. Memory given back to the system is slow to get again.
const MAX_SPARE_BYTES: usize = 16 << 20;
/// The least that is allocated between two collections, and the most.
const MIN_HEADROOM: usize = 64 << 10;
const MAX_HEADROOM: usize = 128 << 20;

/// So much of a text is quoted in an error or a trace.
const QUOTED_CHARACTERS: usize = 40;

#[derive(Clone, Debug, Default)]
pub struct Texts {
    buffers: Vec<String>,
    /// So many buffers at the start hold the program's strings. They never change.
    literals: usize,
    free: Vec<usize>,
    /// How many bytes may be allocated before the next collection.
    headroom: usize,
    /// How much text the program may hold at once.
    max_live_bytes: usize,
    /// The spelling of the last number that was wanted as text.
    digits: String,
}

impl Texts {
    /// Adds one of the program's strings, before it runs. No string may be added twice.
    pub fn literal(&mut self, text: &str) -> Value {
        plain_number(text).unwrap_or_else(|| {
            self.buffers.push(text.to_owned());
            self.literals += 1;
            self.whole(self.literals - 1)
        })
    }

    /// A copy of the program's strings, to which a run adds its own.
    pub fn for_run(&self, max_live_bytes: usize) -> Self {
        Self { max_live_bytes, ..self.clone() }
    }

    /// Adds a text. Any that is not among the `roots` may be freed.
    pub fn add(&mut self, text: &str, roots: &[Value]) -> Result<Value, Fault> {
        if let Some(number) = plain_number(text) {
            return Ok(number);
        }
        self.make_room(text.len(), text.len() + BUFFER_OVERHEAD, roots)?;
        let buffer = self.empty_buffer()?;
        self.buffers[buffer].push_str(text);
        Ok(self.whole(buffer))
    }

    /// Joins two of the `roots` as text.
    pub fn join(&mut self, left: Value, right: Value, roots: &[Value]) -> Result<Value, Fault> {
        // A number's few digits need no exact account.
        let length = |value: Value| value.text().map_or(8, |text| text.length);
        let total = length(left) + length(right);
        let buffer = match left.text() {
            Some(Text { buffer, length: end, .. })
                if buffer >= self.literals && self.buffers[buffer].len() == end =>
            {
                self.make_room(total, length(right), roots)?;
                buffer
            }
            _ => {
                self.make_room(total, total + BUFFER_OVERHEAD, roots)?;
                let buffer = self.empty_buffer()?;
                self.buffers[buffer].reserve(total);
                self.append(buffer, left);
                buffer
            }
        };
        self.append(buffer, right);
        if self.buffers[buffer].len() > MAX_TEXT_BYTES {
            Err(too_long())
        } else {
            Ok(self.whole(buffer))
        }
    }

    fn whole(&self, buffer: usize) -> Value {
        let text = &self.buffers[buffer];
        Text { buffer, length: text.len(), is_word: !number::may_spell_one(text) }.into()
    }

    fn append(&mut self, buffer: usize, value: Value) {
        let Some(text) = value.text() else {
            let before = self.buffers[buffer].len();
            number::write(&mut self.buffers[buffer], value.float());
            let digits = self.buffers[buffer].len() - before;
            self.headroom = self.headroom.saturating_sub(digits);
            return;
        };
        match self.buffers.get_disjoint_mut([buffer, text.buffer]) {
            Ok([target, source]) => target.push_str(&source[..text.length]),
            Err(_) => self.buffers[buffer].extend_from_within(..text.length),
        }
    }

    #[inline]
    fn get(&self, text: Text) -> &str {
        &self.buffers[text.buffer][..text.length]
    }

    /// The value as it prints.
    pub fn spell(&mut self, value: Value) -> &str {
        if let Some(text) = value.text() {
            return self.get(text);
        }
        self.digits.clear();
        number::write(&mut self.digits, value.float());
        &self.digits
    }

    /// The value as a message shows it: text is quoted, and cut short.
    pub fn quote(&self, value: Value) -> String {
        let Some(text) = value.text() else { return number::spell(value.float()) };
        let start: String = self.get(text).chars().take(QUOTED_CHARACTERS).collect();
        format!("{start:?}{}", if start.len() < text.length { "…" } else { "" })
    }

    /// The number that the value is, or spells.
    #[inline]
    pub fn number(&self, value: Value) -> Option<f64> {
        match value.text() {
            None => Some(value.float()),
            Some(Text { is_word: true, .. }) => None,
            Some(text) => number::parse(self.get(text)),
        }
    }

    pub fn is_true(&self, value: Value) -> bool {
        self.number(value) != Some(0.0) && value.text().is_none_or(|text| text.length > 0)
    }

    /// Whether two values are equal, if that shows without reading any text.
    #[inline(always)]
    pub fn are_plainly_equal(&self, left: Value, right: Value) -> Option<bool> {
        if left.bits() == right.bits() {
            return Some(true);
        }
        let (left, right) = (left.text()?, right.text()?);
        let are_literals = left.buffer < self.literals && right.buffer < self.literals;
        (right.is_word && (are_literals || left.length != right.length)).then_some(false)
    }

    /// Compares as numbers if both values are numeric, and otherwise as text.
    pub fn compare(&self, left: Value, right: Value) -> Ordering {
        if let Some(left) = self.number(left)
            && let Some(right) = self.number(right)
        {
            return left.partial_cmp(&right).expect("no number is NaN");
        }
        match (left.text(), right.text()) {
            (Some(left), Some(right)) => self.get(left).cmp(self.get(right)),
            (Some(left), None) => self.get(left).cmp(&number::spell(right.float())),
            (None, _) => self.compare(right, left).reverse(),
        }
    }

    fn empty_buffer(&mut self) -> Result<usize, Fault> {
        if let Some(buffer) = self.free.pop() {
            return Ok(buffer);
        }
        if self.buffers.len() == MAX_BUFFERS {
            return Err(Fault::Other(format!("the machine has room for {MAX_BUFFERS} texts")));
        }
        self.buffers.push(String::new());
        Ok(self.buffers.len() - 1)
    }

    /// Accounts for a new text of this `length`, which takes `bytes` more memory.
    #[inline]
    fn make_room(&mut self, length: usize, bytes: usize, roots: &[Value]) -> Result<(), Fault> {
        if length > MAX_TEXT_BYTES {
            return Err(too_long());
        }
        if bytes <= self.headroom {
            self.headroom -= bytes;
            return Ok(());
        }
        let live = self.collect(roots) + bytes;
        if live > self.max_live_bytes {
            let limit = amount(self.max_live_bytes);
            return Err(Fault::OutOfMemory(format!("the program holds more than {limit} of text")));
        }
        // Waiting in proportion to a collection's work keeps the time per allocation constant.
        let work = live + size_of_val(roots) + size_of_val(&self.buffers[self.literals..]);
        self.headroom = work.clamp(MIN_HEADROOM, MAX_HEADROOM);
        Ok(())
    }

    /// Frees all text that no root covers, and returns the bytes that remain. A root may be a
    /// stale value in a slot that will not be read again, so its length is not trusted.
    fn collect(&mut self, roots: &[Value]) -> usize {
        let mut longest = vec![None; self.buffers.len() - self.literals];
        for text in roots.iter().filter_map(|value| value.text()) {
            if let Some(index) = text.buffer.checked_sub(self.literals) {
                longest[index] = longest[index].max(Some(text.length as u32));
            }
        }
        self.free.clear();
        let (mut live, mut spare) = (0, 0);
        for (index, used) in (self.literals..).zip(longest) {
            let buffer = &mut self.buffers[index];
            buffer.truncate(buffer.floor_char_boundary(used.unwrap_or(0) as usize));
            if used.is_some() {
                live += buffer.len() + BUFFER_OVERHEAD;
                buffer.shrink_to(2 * buffer.len() + BUFFER_OVERHEAD);
            } else {
                buffer.shrink_to(MAX_SPARE_BYTES.saturating_sub(spare));
                spare += buffer.capacity();
                self.free.push(index);
            }
        }
        live
    }
}

/// Text that is exactly how some number prints cannot be told from that number, which is faster.
fn plain_number(text: &str) -> Option<Value> {
    number::parse(text).filter(|&number| number::spell(number) == text).map(Value::from)
}

fn too_long() -> Fault {
    Fault::Other(format!("a text must be shorter than {}", amount(MAX_TEXT_BYTES + 1)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn texts_keep_their_contents_through_joins_and_collections() {
        let mut random = fastrand::Rng::with_seed(3);
        let mut texts = Texts::default().for_run(1 << 20);
        let seeds = ["", "ž", "ab", "7"];
        let literals = seeds.map(|seed| texts.literal(seed));
        let (mut values, mut models) =
            (literals.repeat(3), seeds.repeat(3).into_iter().map(String::from).collect::<Vec<_>>());
        for _ in 0..30_000 {
            let [target, left, right] = [(); 3].map(|()| random.usize(..values.len()));
            (values[target], models[target]) = match models[left].clone() + &models[right] {
                long if long.len() > 300 => (literals[left % 4], seeds[left % 4].to_owned()),
                joined => (texts.join(values[left], values[right], &values).unwrap(), joined),
            };
            assert_eq!(texts.spell(values[left]), models[left]);
            assert_eq!(texts.spell(values[target]), models[target]);
        }
        assert!(texts.buffers.len() < 2000, "{} buffers were kept", texts.buffers.len());
    }

    #[test]
    fn appending_copies_nothing() {
        let mut texts = Texts::default().for_run(1 << 20);
        let piece = texts.literal("piece");
        let mut text = piece;
        for _ in 0..100_000 {
            text = texts.join(text, piece, &[text]).unwrap();
        }
        assert_eq!((texts.spell(text).len(), texts.buffers.len()), (500_005, 2));
    }
}
