//! Finds the user's code within a generated line, which has glue around it and a few words changed.
//!
//! It is a longest common subsequence of tokens, in which tokens that stay side by side count more:
//!
//! ```text
//! fn yyaction3(yy1: u64, yy3: u64) -> u64 { yy1 + yy3 }
//!                                         { $1  + $3  }
//! ```

const ALONE: u32 = 1;
const SIDE_BY_SIDE: u32 = 3;
/// Longer lines are not aligned.
const MAX_CELLS: usize = 1 << 22;

/// The pairs of indexes, rising. Of equally good ones it gives the last, since most glue comes first.
pub fn align<T: PartialEq>(generated: &[T], written: &[T]) -> Vec<(usize, usize)> {
    let width = written.len() + 1;
    if (generated.len() + 1).saturating_mul(width) > MAX_CELLS {
        return Vec::new();
    }
    // For each two prefixes: the best score, and the best with their last tokens paired.
    let mut best = vec![0; (generated.len() + 1) * width];
    let mut paired = best.clone();
    let continued = |paired: &[u32], cell: usize| {
        if paired[cell] > 0 { paired[cell] + SIDE_BY_SIDE } else { 0 }
    };
    for (row, one) in generated.iter().enumerate() {
        for (column, other) in written.iter().enumerate() {
            let (before, cell) = (row * width + column, (row + 1) * width + column + 1);
            if one == other {
                paired[cell] = continued(&paired, before).max(best[before] + ALONE);
            }
            best[cell] = paired[cell].max(best[cell - 1]).max(best[cell - width]);
        }
    }
    let (mut pairs, mut cell, mut must_pair) = (Vec::new(), best.len() - 1, false);
    while best[cell] > 0 {
        if must_pair || paired[cell] == best[cell] {
            let before = cell - width - 1;
            pairs.push((before / width, before % width));
            (must_pair, cell) = (continued(&paired, before) == paired[cell], before);
        } else {
            cell -= if best[cell - 1] == best[cell] { 1 } else { width };
        }
    }
    pairs.reverse();
    pairs
}

#[test]
fn a_run_beats_scattered_tokens_and_a_later_copy_an_earlier() {
    assert_eq!(align(b"a.b.c abc ab", b"abc"), [(6, 0), (7, 1), (8, 2)]);
    assert_eq!(align(b"x x", b"x"), [(2, 0)]);
    assert_eq!(align(b"ab--cd", b"abXcd"), [(0, 0), (1, 1), (4, 3), (5, 4)]);
}
