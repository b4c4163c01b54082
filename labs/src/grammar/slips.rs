//! Warnings about notation that can be read, but hardly as its author meant it.

use std::collections::HashSet;

use ryacc_spec::{Diagnostic, Diagnostics, Source, Span};

use super::EMPTY;
use super::notation::{Part, Written, is_empty_mark, is_one_letter};
use super::write::quoted;
use crate::signs::{has_typeset_name, mistaken, resembled_sign, resembles_empty, resembles_range};

/// `λ` for `ε`, `∣` for `|` and the like. Words must not yet be cut into characters.
pub fn warn_of_lookalikes(written: &Written, lefts: &HashSet<&str>, report: &mut Diagnostics) {
    let mut warned = HashSet::new();
    for parts in written.sequences() {
        for part in parts {
            let &Part::Word(word, span) = part else { continue };
            if lefts.contains(word) || is_empty_mark(word) {
                continue;
            }
            // In company, as in `λ x . E`, these are terminals.
            let is_alone = parts.len() == 1;
            if is_alone && resembles_empty(word) && warned.insert(word) {
                let warning = mistaken(word, span, EMPTY, &quoted(word));
                report.push(warning.note("`%empty`, or nothing at all, is also the empty string"));
            } else if is_alone && resembles_range(word) && warned.insert(word) {
                let warning = Diagnostic::warning(format!("`{word}` is not read as a range"));
                let help =
                    format!("write every alternative, or `{}` if it is a symbol", quoted(word));
                report.push(warning.at(span, "").help(help));
            }
            for (at, character) in word.char_indices() {
                let found = &word[at..at + character.len_utf8()];
                if let Some(sign) = resembled_sign(character)
                    && warned.insert(found)
                {
                    let place = Span::new(span.start + at, span.start + at + found.len());
                    report.push(mistaken(found, place, &sign.to_string(), &quoted(found)));
                }
            }
        }
    }
}

/// `E -> E || T` has three alternatives.
pub fn warn_of_double_bar(written: &Written, source: &Source, report: &mut Diagnostics) {
    if let Some(&at) = written.bars.iter().find(|&&at| source.text()[at..].starts_with("||")) {
        let warning = Diagnostic::warning("`||` is read as two bars with `ε` between them");
        report.push(warning.at(at..at + 2, "").help("write `| ε |`, or `'||'` if it is a symbol"));
    }
}

/// One space too many turns `aSb` into a single terminal, which is seldom meant.
pub fn warn_of_glued_symbols(written: &Written, lefts: &HashSet<&str>, report: &mut Diagnostics) {
    let short_names = lefts.iter().all(|left| is_one_letter(left));
    let mut warned = HashSet::new();
    for part in written.sequences().flatten() {
        let &Part::Word(word, span) = part else { continue };
        if lefts.contains(word) || resembles_empty(word) || !warned.insert(word) {
            continue;
        }
        let names_rule = |(at, letter): (usize, char)| {
            letter.is_uppercase() && lefts.contains(&word[at..at + letter.len_utf8()])
        };
        let glued = short_names
            && word.char_indices().any(names_rule)
            && word.char_indices().all(|it| names_rule(it) || !it.1.is_uppercase());
        let help = if glued {
            "put spaces between all the symbols of the grammar, or between none"
        } else if word.len() > 2 && word.starts_with('<') && word.ends_with('>') && word != "<=>" {
            "give it a rule, or quote it"
        } else if has_typeset_name(word) {
            "give it a rule, or quote it; only names between `<` and `>` need no spaces around them"
        } else {
            continue;
        };
        let warning = Diagnostic::warning(format!("`{word}` is read as one terminal"));
        report.push(warning.at(span, "").help(help));
    }
}

/// `#` and `//` may be terminals, so they begin no comment after a rule. Prose gives that away.
pub fn warn_of_trailing_comments(
    written: &Written,
    lefts: &HashSet<&str>,
    report: &mut Diagnostics,
) {
    let is_prose = |word: &str| {
        word.len() > 1 && word.starts_with(char::is_alphabetic) && !lefts.contains(word)
    };
    for pair in written.sequences().flat_map(|parts| parts.windows(2)) {
        if let [Part::Word(mark @ ("#" | "//" | "/*"), span), Part::Word(next, _)] = *pair
            && is_prose(next)
        {
            let warning =
                Diagnostic::warning(format!("`{mark}` is read as a terminal")).at(span, "");
            report.push(warning.help("give a comment a line of its own, or quote the terminal"));
        }
    }
}
