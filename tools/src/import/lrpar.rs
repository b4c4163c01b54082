//! Reads a grammar that is written for lrpar. All parts keep their places, so that the
//! translation can be made as edits, and the comments stay.

use std::collections::HashSet;

use ryacc_spec::code::{self, Dialect};
use ryacc_spec::{Source, Span};

use super::cursor::{Cursor, Read, Written, not_grmtools};
use super::header::Header;

pub struct Grammar<'a> {
    pub source: &'a Source,
    pub header: Header<'a>,
    pub declarations: Vec<Declaration<'a>>,
    /// The first `%%`.
    pub separator: Span,
    pub rules: Vec<Rule<'a>>,
    /// All after the second `%%`.
    pub epilogue: Option<Span>,
}

pub struct Declaration<'a> {
    pub directive: &'a str,
    pub span: Span,
    pub symbols: Vec<Symbol<'a>>,
    /// What is no symbol: a type, a number, a string, or a parameter.
    pub argument: &'a str,
}

#[derive(Clone, Copy)]
pub struct Symbol<'a> {
    /// Without quotes.
    pub name: &'a str,
    pub span: Span,
    pub is_token: bool,
}

pub struct Rule<'a> {
    pub name: Symbol<'a>,
    /// The `T` of `name -> T:`.
    pub result: Option<Span>,
    pub alternatives: Vec<Alternative<'a>>,
}

#[derive(Default)]
pub struct Alternative<'a> {
    pub symbols: Vec<Symbol<'a>>,
    pub precedence: Option<Symbol<'a>>,
    pub action: Option<Span>,
}

impl<'a> Grammar<'a> {
    /// Every mention of a symbol, in the order of the file.
    pub fn symbols(&self) -> impl Iterator<Item = &Symbol<'a>> {
        let in_rules = self.rules.iter().flat_map(|rule| {
            let alternatives = rule.alternatives.iter();
            [&rule.name]
                .into_iter()
                .chain(alternatives.flat_map(|it| it.symbols.iter().chain(&it.precedence)))
        });
        self.declarations.iter().flat_map(|declaration| &declaration.symbols).chain(in_rules)
    }
}

pub fn read(source: &Source) -> Read<Grammar<'_>> {
    let mut cursor = Cursor { source, at: 0 };
    let header = Header::read(&mut cursor)?;
    let mut declarations = Vec::new();
    while !cursor.is_at("%%") {
        declarations.push(cursor.declaration()?);
    }
    let separator = cursor.take("%%".len()).span;
    let declared = declarations.iter().filter(|it| it.directive == "%token");
    let tokens = declared.flat_map(|it| &it.symbols).map(|token| token.name).collect();
    let mut rules = Vec::new();
    while !cursor.is_at("%%") && !cursor.rest().is_empty() {
        rules.push(cursor.rule(&tokens)?);
    }
    let epilogue = cursor.eat("%%").then(|| Span::new(cursor.at, source.text().len()));
    Ok(Grammar { source, header, declarations, separator, rules, epilogue })
}

impl<'a> Cursor<'a> {
    /// Whether `prefix` follows the next gap, which it passes.
    fn is_at(&mut self, prefix: &str) -> bool {
        self.skip_gap();
        self.rest().starts_with(prefix)
    }

    fn declaration(&mut self) -> Read<Declaration<'a>> {
        let start = self.at;
        self.expect("%").map_err(|_| self.expected("a directive or `%%`"))?;
        self.take_while(|next| next.is_ascii_alphabetic() || "-_".contains(next));
        let Written { text: directive, mut span } = self.since(start);
        let (mut symbols, mut argument) = (Vec::new(), "");
        match directive {
            "%start" | "%expect-unused" | "%token" | "%left" | "%right" | "%nonassoc"
            | "%avoid_insert" | "%implicit_tokens" => {
                while !self.is_at("%") {
                    let symbol = self.symbol(!matches!(directive, "%start" | "%expect-unused"))?;
                    span = span.to(symbol.span);
                    symbols.push(symbol);
                }
            }
            "%epp" | "%actiontype" | "%expect" | "%expect-rr" | "%parse-param"
            | "%parse-generics" => {
                if directive == "%epp" {
                    symbols.push(self.symbol(true)?);
                }
                let line = self.take_line().span;
                // `%epp` takes a string in either kind of quotes, as C's literals are.
                let dialect = if directive == "%epp" { Dialect::C } else { Dialect::Rust };
                let words = code::significant(self.source.text(), line, dialect).map(|it| it.span);
                let words = words.reduce(Span::to).ok_or_else(|| self.expected("an argument"))?;
                (span, argument) = (span.to(words), self.source.slice(words));
            }
            _ => return Err(not_grmtools("one of grmtools' directives", span)),
        }
        Ok(Declaration { directive, span, symbols, argument })
    }

    /// A name in quotes is a token, and has no escapes: `'\'` is a backslash, and `'''` a quote.
    fn symbol(&mut self, is_token: bool) -> Read<Symbol<'a>> {
        self.skip_gap();
        let mut characters = self.rest().char_indices().take_while(|&(_, next)| next != '\n');
        if let Some((_, quote @ ('"' | '\''))) = characters.next() {
            let end = characters.skip(1).find(|&(_, next)| next == quote);
            let (end, _) = end.ok_or_else(|| self.expected("a closing quote for this"))?;
            let Written { text, span } = self.take(end + 1);
            return Ok(Symbol { name: &text[1..end], span, is_token: true });
        }
        match self.take_while(|next| next.is_ascii_alphanumeric() || "_.".contains(next)) {
            Written { text: "", .. } => Err(self.expected("a symbol")),
            Written { text, span } => Ok(Symbol { name: text, span, is_token }),
        }
    }

    fn rule(&mut self, tokens: &HashSet<&str>) -> Read<Rule<'a>> {
        let name = self.symbol(false)?;
        let result = self.is_at("->").then(|| self.result_type());
        self.expect(":")?;
        let mut alternatives = vec![self.alternative(tokens)?];
        while self.eat("|") {
            alternatives.push(self.alternative(tokens)?);
        }
        self.expect(";")?;
        Ok(Rule { name, result, alternatives })
    }

    /// From the arrow to the first colon that is no part of a path.
    fn result_type(&mut self) -> Span {
        let start = self.take("->".len()).span.end;
        self.take_while(|next| next != ':');
        while self.eat("::") {
            self.take_while(|next| next != ':');
        }
        self.since(start).span
    }

    fn alternative(&mut self, tokens: &HashSet<&str>) -> Read<Alternative<'a>> {
        let mut alternative = Alternative::default();
        while !self.is_at("|") && !self.is_at(";") && alternative.action.is_none() {
            if self.is_at("{") {
                let end = code::block_end(self.source.text(), self.at, Dialect::Rust)?;
                alternative.action = Some(self.take(end - self.at).span);
            } else if self.eat("%prec") {
                alternative.precedence = Some(self.symbol(true)?);
            } else if !self.eat("%empty") {
                let symbol = self.symbol(false)?;
                let is_token = symbol.is_token || tokens.contains(symbol.name);
                alternative.symbols.push(Symbol { is_token, ..symbol });
            }
        }
        Ok(alternative)
    }
}
