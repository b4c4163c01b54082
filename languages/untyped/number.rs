//! Numbers as text.

use std::fmt::Write;

/// Longer text is never a number, so asking takes bounded time. Every number prints shorter.
const MAX_LENGTH: usize = 1000;

/// A quick look that rules out most text.
#[inline]
pub fn may_spell_one(text: &str) -> bool {
    matches!(text.as_bytes().first(), Some(b'0'..=b'9' | b'+' | b'-')) && text.len() <= MAX_LENGTH
}

/// The number that `text` spells: a sign or none, digits, and perhaps a comma or point and digits.
pub fn parse(text: &str) -> Option<f64> {
    if !may_spell_one(text) {
        return None;
    }
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    let is_digits = |part: &[u8]| !part.is_empty() && part.iter().all(u8::is_ascii_digit);
    let whole_length = unsigned.bytes().take_while(u8::is_ascii_digit).count();
    let number = match unsigned.as_bytes().split_at(whole_length) {
        ([], _) => return None,
        (_, []) => text.parse(),
        (_, [b'.', fraction @ ..]) if is_digits(fraction) => text.parse(),
        (_, [b',', fraction @ ..]) if is_digits(fraction) => text.replace(',', ".").parse(),
        _ => return None,
    };
    number.ok().filter(|number: &f64| number.is_finite())
}

/// Appends the shortest spelling that reads back as `number`, with a decimal comma.
pub fn write(out: &mut String, number: f64) {
    const EXACT: f64 = (1u64 << 53) as f64;
    let start = out.len();
    let whole = number as i64;
    // Integers print several times faster than floats, and minus zero prints as 0.
    if whole as f64 == number && number.abs() < EXACT {
        return write!(out, "{whole}").expect("a String takes all");
    }
    write!(out, "{number}").expect("a String takes all");
    if let Some(point) = out[start..].find('.') {
        out.replace_range(start + point..=start + point, ",");
    }
}

pub fn spell(number: f64) -> String {
    let mut text = String::new();
    write(&mut text, number);
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_plain_decimal_spellings_are_numbers() {
        for (text, number) in [("7", 7.0), ("-1,5", -1.5), ("+01.250", 1.25)] {
            assert_eq!(parse(text), Some(number));
        }
        for text in ["", "-", "1,", ",5", "-,5", " 1", "1 ", "1e3", "1,2,3", "-inf", "+-1", "٣"] {
            assert_eq!(parse(text), None, "{text}");
        }
        assert_eq!(parse(&"9".repeat(400)), None);
    }

    #[test]
    fn every_number_reads_back_from_its_spelling() {
        assert_eq!([120.0, 3.5, -0.0, -0.001].map(spell), ["120", "3,5", "0", "-0,001"]);
        let mut random = fastrand::Rng::with_seed(2);
        let numbers = (0..5000).map(|_| f64::from_bits(random.u64(..)));
        for number in numbers.filter(|number| number.is_finite()).chain([5e-324, f64::MIN]) {
            assert_eq!(parse(&spell(number)), Some(number));
        }
    }
}
