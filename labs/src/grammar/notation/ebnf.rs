//! Which signs are EBNF and which are terminals. Books differ, and many quote nothing.

use ryacc_spec::{Source, Span};

use super::layout::RuleText;
use super::{BAR, Lexeme, Token};
use crate::grammar::Remarks;

/// Whether the grammar has no arrow and quotes its terminals, as Wirth and the ISO write EBNF.
pub fn is_wirths(lexemes: &[Lexeme], source: &Source) -> bool {
    let is_comment = |line: &&[Lexeme]| {
        line.first().is_some_and(|it| source.slice(it.1).starts_with(['#', '/']))
    };
    let lines = lexemes.split(|it| it.0 == Token::Newline).filter(|line| !is_comment(line));
    let tokens: Vec<Token> = lines.flatten().map(|it| it.0).collect();
    tokens.contains(&Token::Quoted) && !tokens.contains(&Token::Arrow)
}

pub fn has_brackets(lexemes: &[Lexeme], source: &Source) -> bool {
    let words = lexemes.iter().filter(|it| it.0 == Token::Word);
    words.map(|it| source.slice(it.1)).any(|word| word.contains(['(', '[', '{', '*', '+', '?']))
}

/// The ISO puts a comma between the symbols of a sequence.
pub fn drop_commas(rules: &mut [RuleText], source: &Source, remarks: &mut Remarks) {
    for RuleText { right, .. } in rules {
        for (token, span) in right.iter_mut() {
            if *token == Token::Word && source.slice(*span).ends_with(',') {
                span.end -= 1;
                remarks.note("a `,` without quotes is read as standing between two symbols");
            }
        }
        right.retain(|it| it.0 != Token::Word || !it.1.range().is_empty());
    }
}

/// `x*`, `"x"+` and `(x y)?`: a sign that clings to what is before it, and to nothing after it.
pub fn find_suffixes(rules: &mut [RuleText], source: &Source, remarks: &mut Remarks) {
    for rule in rules {
        for (token, span) in std::mem::take(&mut rule.right) {
            let word = source.slice(span);
            let stem = word.strip_suffix(['*', '+', '?']).filter(|_| token == Token::Word);
            let clings = stem.is_some_and(|stem| match rule.right.last() {
                _ if !stem.is_empty() => {
                    stem.ends_with(|it: char| it.is_alphanumeric() || it == '>')
                }
                Some(&(Token::Quoted | Token::Char(')' | ']' | '}'), last)) => {
                    last.end == span.start
                }
                _ => false,
            });
            if !clings || source.text()[span.end..].starts_with(['(', '[', '{']) {
                rule.right.push((token, span));
                continue;
            }
            let (at, sign) = (span.end - 1, char::from(word.as_bytes()[word.len() - 1]));
            rule.right.extend((at > span.start).then_some((token, Span::new(span.start, at))));
            rule.right.push((Token::Suffix(sign), Span::new(at, span.end)));
            remarks.note(format!("a `{sign}` right after a symbol or a group is read as EBNF"));
        }
    }
}

/// `( E )` has no bar and no suffix, so as a group it would say nothing. Unless the grammar quotes
/// its parentheses, they are terminals.
pub fn find_plain_parentheses(rules: &mut [RuleText], source: &Source, remarks: &mut Remarks) {
    let mut lexemes = rules.iter().flat_map(|rule| &rule.right);
    if lexemes.any(|it| ["'('", "\"(\""].contains(&source.slice(it.1))) {
        return;
    }
    for RuleText { right, .. } in rules {
        // The index of each open bracket, and whether a bar stands right within it.
        let mut open: Vec<(usize, bool)> = Vec::new();
        for at in 0..right.len() {
            match right[at].0 {
                Token::Char('(' | '[' | '{') => open.push((at, false)),
                BAR => open.last_mut().into_iter().for_each(|(_, has_bar)| *has_bar = true),
                Token::Char(closer) => {
                    let has_suffix = matches!(right.get(at + 1), Some((Token::Suffix(_), _)));
                    if let Some((start, false)) = open.pop()
                        && (right[start].0, closer, has_suffix) == (Token::Char('('), ')', false)
                    {
                        (right[start].0, right[at].0) = (Token::Word, Token::Word);
                        remarks.note(
                            "`( )` with no `|` between them would group nothing, \
                             so they are read as two terminals",
                        );
                    }
                }
                _ => {}
            }
        }
    }
}
