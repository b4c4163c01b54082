//! Most changes to single bytes end in a syntax error. Changes to words and lines get further.

use fastrand::Rng;

/// Changes the first `length` of the `bytes`, and gives their new number.
pub fn mutate(bytes: &mut [u8], length: usize, max_length: usize, seed: u32) -> usize {
    let mut random = Rng::with_seed(seed.into());
    let (choices, rest) = bytes[..length].split_at(length.min(2));
    if rest.is_empty() || random.u8(..3) == 0 {
        return libfuzzer_sys::fuzzer_mutate(bytes, length, max_length);
    }
    let mut pieces: Vec<&[u8]> = match random.bool() {
        true => rest.split_inclusive(|byte| b"\n;".contains(byte)).collect(),
        false => rest.chunk_by(|&a, &b| is_in_word(a) && is_in_word(b)).collect(),
    };
    let (at, other) = (random.usize(..pieces.len()), random.usize(..pieces.len()));
    match random.u8(..6) {
        0 => _ = pieces.remove(at),
        1 => pieces.insert(at, pieces[other]),
        2 => pieces.swap(at, other),
        _ => {
            let is_alike = |piece: &&[u8]| class(piece[0]) == class(pieces[at][0]);
            let mut candidates = pieces[other..].iter().copied();
            pieces[at] = candidates.find(is_alike).unwrap_or(pieces[other]);
        }
    }
    let mutant = [choices, &pieces.concat()].concat();
    let length = mutant.len().min(max_length);
    bytes[..length].copy_from_slice(&mutant[..length]);
    length
}

fn is_in_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || !byte.is_ascii()
}

fn class(byte: u8) -> [bool; 4] {
    [is_in_word(byte), byte.is_ascii_digit(), byte.is_ascii_uppercase(), byte.is_ascii_whitespace()]
}
