//! Which of the grammar's tokens an expression in the scanner stands for.

use std::collections::HashMap;

use ryacc::Analysis;
use ryacc::grammar::SymbolId;
use ryacc::syntax::NameKind;
use ryacc_spec::code::Dialect;

use super::code::{Tree, flat, trees};

/// What an action returns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Returned {
    Token(SymbolId),
    Character(char),
    /// The first character of the match.
    First,
}

pub struct Vocabulary {
    /// By the names in the grammar, and by those of the generated variants.
    named: HashMap<String, SymbolId>,
    characters: HashMap<char, SymbolId>,
    ascii: [Option<SymbolId>; 128],
    numbers: HashMap<usize, SymbolId>,
    patterns: Vec<(Vec<Tree>, SymbolId)>,
    /// `YYUNDEF`, if a rule has it.
    pub undefined: Option<SymbolId>,
}

impl Vocabulary {
    pub fn new(analysis: &Analysis) -> Self {
        let grammar = analysis.grammar();
        let (mut named, mut characters, mut numbers, mut patterns) =
            <(HashMap<_, _>, HashMap<_, _>, HashMap<_, _>, Vec<_>)>::default();
        for token in grammar.tokens().filter(|&token| token != SymbolId::ERROR) {
            let symbol = analysis.lowered.symbol(token);
            match symbol.name.map(|name| (&name.kind, &name.text)) {
                Some((NameKind::Character(character), _)) => {
                    _ = characters.insert(*character, token)
                }
                Some((NameKind::Identifier, name)) => {
                    named.insert(format!("{}{name}", analysis.settings.token_prefix), token);
                    named.entry(name.clone()).or_insert(token);
                }
                _ => {}
            }
            numbers.extend(symbol.number.map(|number| (number, token)));
            patterns.extend(symbol.pattern.map(|pattern| (pattern.span, token)));
        }
        for (token, variant) in analysis.token_variants() {
            named.entry(variant.trim_start_matches("r#").to_owned()).or_insert(token);
        }
        for end in [&format!("{}YYEOF", analysis.settings.token_prefix), "YYEOF", "YY_NULL", "EOF"]
        {
            named.entry(end.to_owned()).or_insert(SymbolId::END);
        }
        patterns.sort();
        let read = |(span, token): (ryacc_spec::Span, _)| {
            (trees(&analysis.source.text()[span.start + 1..span.end - 1], Dialect::Rust), token)
        };
        let is_used = |token: &SymbolId| grammar.rules.iter().any(|rule| rule.rhs.contains(token));
        Self {
            undefined: named.get("YYUNDEF").copied().filter(is_used),
            ascii: std::array::from_fn(|byte| characters.get(&char::from(byte as u8)).copied()),
            patterns: patterns.into_iter().map(read).collect(),
            named,
            characters,
            numbers,
        }
    }

    pub fn has_name(&self, name: &str) -> bool {
        self.named.contains_key(name)
    }

    #[inline]
    pub fn of_character(&self, character: char) -> Option<SymbolId> {
        let other = || self.characters.get(&character).copied();
        self.ascii.get(character as usize).copied().unwrap_or_else(other).or(self.undefined)
    }

    pub fn returned(&self, expression: &[Tree]) -> Option<Returned> {
        let expression = bare(expression);
        let alternatives =
            |pattern: &[Tree]| pattern.split(|it| it.text() == "|").any(|it| fits(it, expression));
        if let Some((_, token)) = self.patterns.iter().find(|it| alternatives(&it.0)) {
            return Some(Returned::Token(*token));
        }
        if let Some(character) = character(expression) {
            return Some(character);
        }
        let (name, payload) = constructor(expression)?;
        if let Ok(number) = name.parse::<usize>() {
            let token =
                self.numbers.get(&number).copied().or((number == 0).then_some(SymbolId::END));
            return token
                .map(Returned::Token)
                .or(Some(Returned::Character(u8::try_from(number).ok()?.into())));
        }
        // bison's C++ parsers have `make_NUMBER(…)`.
        let token = self.named.get(name).or_else(|| self.named.get(name.strip_prefix("make_")?));
        match (token, payload) {
            (Some(&token), _) => Some(Returned::Token(token)),
            (None, payload) if name == "Char" => character(bare(payload)),
            // `Tok::Sign(first)`, where patterns such as `Tok::Sign('+')` give the characters.
            (None, payload) => character(bare(payload)).filter(|&it| {
                let takes = |(pattern, _): &(Vec<Tree>, _)| {
                    constructor(pattern).is_some_and(|it| it.0 == name)
                };
                it == Returned::First && self.patterns.iter().any(takes)
            }),
        }
    }
}

/// Without the parentheses around it, and without a cast.
fn bare(mut expression: &[Tree]) -> &[Tree] {
    loop {
        expression = match expression {
            [Tree::Group('(', inner)] => inner,
            [Tree::Group('(', cast), rest @ ..]
                if cast.iter().all(|it| it.is_word() || it.text() == ":")
                    && (rest[0].is_word() || rest[0].text() == "*" || rest.len() == 1) =>
            {
                rest
            }
            [cast, .., Tree::Group('(', inner)] if cast.text() == "static_cast" => inner,
            [rest @ .., word, _] if word.text() == "as" => rest,
            _ => return expression,
        };
    }
}

/// The last name of `a::b::Name`, `a::Name(…)` or `Name { … }`, and what the brackets hold.
fn constructor(expression: &[Tree]) -> Option<(&str, &[Tree])> {
    let (path, payload) = match expression {
        [path @ .., Tree::Group('(' | '{', payload)] => (path, &payload[..]),
        path => (path, &[][..]),
    };
    let is_part = |tree: &Tree| tree.is_word() || matches!(tree.text(), ":" | "#");
    let is_path =
        path.iter().all(is_part) && !path.windows(2).any(|it| it.iter().all(Tree::is_word));
    Some((path.last().filter(|_| is_path)?.text(), payload))
}

fn character(expression: &[Tree]) -> Option<Returned> {
    const FIRST: &str = "*yytext yytext[0] YYText()[0] *YYText() yytext.parse() yytext.parse::<char>() \
        yytext.chars().next() yytext.as_bytes()[0] yytext.bytes().next()";
    match expression {
        [Tree::Token(literal)] if literal.starts_with('\'') => {
            unescaped(literal.get(1..literal.len() - 1)?).map(Returned::Character)
        }
        [rest @ .., last] if last.text() == "?" => character(rest),
        [rest @ .., dot, method, Tree::Group('(', _)]
            if dot.text() == "."
                && ["unwrap", "expect", "into", "ok_or", "unwrap_or", "unwrap_or_default"]
                    .contains(&method.text()) =>
        {
            character(rest)
        }
        [path @ .., Tree::Group('(', inner)] if flat(path) == "char::from" => character(inner),
        _ => FIRST.split(' ').any(|form| form == flat(expression)).then_some(Returned::First),
    }
}

/// The inside of a character literal of either language.
fn unescaped(text: &str) -> Option<char> {
    let number = |digits: &str, radix| char::from_u32(u32::from_str_radix(digits, radix).ok()?);
    let Some(escape) = text.strip_prefix('\\') else { return text.parse().ok() };
    match escape.chars().next()? {
        'x' | 'u' => number(escape[1..].trim_matches(['{', '}']), 16),
        '0'..='7' => number(escape, 8),
        letter => Some("abtnvfr".find(letter).map_or(letter, |index| char::from(7 + index as u8))),
    }
}

/// Whether a `%pattern` is sure to match the value of the expression.
fn fits(pattern: &[Tree], expression: &[Tree]) -> bool {
    if matches!(&*flat(pattern), "$$" | "_" | "..") {
        return true;
    }
    let is_comma = |tree: &Tree| tree.text() == ",";
    // A field's name is not compared, but only its value.
    fn value(field: &[Tree]) -> &[Tree] {
        match field {
            [_, colon, rest @ ..]
                if colon.text() == ":" && rest.first().is_some_and(|it| it.text() != ":") =>
            {
                rest
            }
            _ => field,
        }
    }
    match (constructor(pattern), constructor(expression)) {
        (Some((wanted, inner)), Some((name, payload))) => {
            let mut pairs = inner.split(is_comma).zip(payload.split(is_comma));
            wanted == name && pairs.all(|(inner, payload)| fits(value(inner), value(payload)))
        }
        _ => pattern == expression,
    }
}
