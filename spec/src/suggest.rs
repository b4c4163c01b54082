//! Guesses at what the author meant.

/// Longer words are not compared: nobody typed them, and the distance is quadratic.
const MAX_WORD: usize = 64;

/// The candidate that `word` most likely misspells; the earliest of equally near ones.
pub fn closest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    if word.len() > MAX_WORD {
        return None;
    }
    let fold = |text: &str| text.to_lowercase().chars().collect::<Vec<_>>();
    let folded = fold(word);
    let tolerance = (folded.len() + 1) / 3;
    candidates
        .into_iter()
        .filter(|candidate| *candidate != word && candidate.len().abs_diff(word.len()) <= tolerance)
        .map(|candidate| (distance(&folded, &fold(candidate)), candidate))
        .filter(|&(distance, _)| distance <= tolerance)
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, candidate)| candidate)
}

/// Insertions, deletions, substitutions and swaps of neighbours that turn `a` into `b`.
fn distance(a: &[char], b: &[char]) -> usize {
    let width = b.len() + 1;
    let mut cost = vec![0; (a.len() + 1) * width];
    for i in 0..=a.len() {
        for j in 0..=b.len() {
            let at = i * width + j;
            if i == 0 || j == 0 {
                cost[at] = i + j;
                continue;
            }
            let substitute = cost[at - width - 1] + usize::from(a[i - 1] != b[j - 1]);
            cost[at] = substitute.min(cost[at - 1] + 1).min(cost[at - width] + 1);
            if i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1] {
                cost[at] = cost[at].min(cost[at - 2 * width - 2] + 1);
            }
        }
    }
    cost[cost.len() - 1]
}

/// The name of a character that slides and word processors put in, and the plain text it replaced.
pub fn lookalike(character: char) -> Option<(&'static str, &'static str)> {
    Some(match character {
        '\u{2018}' => ("left single quotation mark", "'"),
        '\u{2019}' => ("right single quotation mark", "'"),
        '\u{201a}' => ("low single quotation mark", "'"),
        '\u{00b4}' => ("acute accent", "'"),
        '\u{2032}' => ("prime", "'"),
        '\u{201c}' => ("left double quotation mark", "\""),
        '\u{201d}' => ("right double quotation mark", "\""),
        '\u{201e}' => ("low double quotation mark", "\""),
        '\u{2010}' => ("typographic hyphen", "-"),
        '\u{2011}' => ("non-breaking hyphen", "-"),
        '\u{2013}' => ("en dash", "-"),
        '\u{2014}' => ("em dash", "-"),
        '\u{2212}' => ("minus sign", "-"),
        '\u{00d7}' => ("multiplication sign", "*"),
        '\u{2217}' => ("asterisk operator", "*"),
        '\u{02c6}' => ("modifier circumflex", "^"),
        '\u{2026}' => ("ellipsis", "..."),
        '\u{2264}' => ("less-than-or-equal sign", "<="),
        '\u{2265}' => ("greater-than-or-equal sign", ">="),
        '\u{00a0}' => ("no-break space", " "),
        '\u{202f}' => ("narrow no-break space", " "),
        '\u{2000}'..='\u{200a}' | '\u{3000}' => ("typographic space", " "),
        '\u{00ad}' => ("soft hyphen", ""),
        '\u{200b}' => ("zero-width space", ""),
        '\u{feff}' => ("byte-order mark", ""),
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::closest;

    #[test]
    fn near_misses_are_found_and_strangers_are_not() {
        let names = ["expr", "term", "NUMBER", "a"];
        assert_eq!(closest("exprr", names), Some("expr"));
        assert_eq!(closest("trem", names), Some("term"));
        assert_eq!(closest("number", names), Some("NUMBER"));
        assert_eq!(closest("factor", names), None);
        assert_eq!(closest("b", names), None);
    }
}
