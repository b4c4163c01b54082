//! Our names for grmtools' symbols. There a token's name is any text, and may be that of a rule too.

use std::collections::{HashMap, HashSet};

use super::lrlex::Scanner;
use super::lrpar::{Grammar, Symbol};

pub struct Names<'a> {
    /// In the order of their first mention.
    tokens: Vec<Token>,
    token_indices: HashMap<&'a str, usize>,
    /// The new name of a rule called `error`, which is a token here.
    error_rule: String,
}

struct Token {
    /// How rules name it: `'+'`, `INT` or `"=="`.
    spelling: String,
    /// A character has none.
    variant: Option<String>,
}

impl<'a> Names<'a> {
    pub fn new(scanner: Option<&Scanner<'a>>, grammar: Option<&Grammar<'a>>) -> Self {
        let symbols = || grammar.into_iter().flat_map(Grammar::symbols);
        let mut old: Vec<&str> =
            scanner.into_iter().flat_map(Scanner::rules).filter_map(|rule| rule.token).collect();
        old.extend(symbols().filter(|symbol| symbol.is_token).map(|symbol| symbol.name));
        let mut seen = HashSet::new();
        old.retain(|name| seen.insert(*name));

        let rules = symbols().filter(|symbol| !symbol.is_token).map(|symbol| symbol.name);
        let mut taken: HashSet<String> =
            rules.chain(["error", "YYEOF", "YYUNDEF"]).map(str::to_owned).collect();
        // A name in capitals stays if it can, so it has the first choice.
        let stays = |name: &&str| ryacc::token_name(name) == *name && taken.insert((*name).into());
        let kept: HashSet<&str> = old.iter().copied().filter(stays).collect();
        let mut free = |mut name: String| {
            while !taken.insert(name.clone()) {
                name.push('_');
            }
            name
        };
        let token = |&name: &&str| match name.parse::<char>() {
            _ if kept.contains(name) => Token { spelling: name.into(), variant: Some(name.into()) },
            Ok(sign) if sign.is_ascii_punctuation() => {
                Token { spelling: format!("{sign:?}"), variant: None }
            }
            _ => Token { spelling: quoted(name), variant: Some(free(ryacc::token_name(name))) },
        };
        let tokens = old.iter().map(token).collect();
        let token_indices = old.iter().enumerate().map(|(index, name)| (*name, index)).collect();
        Self { tokens, token_indices, error_rule: free("error".into()) }
    }

    pub fn in_grammar(&self, symbol: &Symbol<'a>) -> &str {
        match symbol.name {
            name if symbol.is_token => &self.tokens[self.token_indices[name]].spelling,
            "error" => &self.error_rule,
            name => name,
        }
    }

    /// The token as a value of `Token`.
    pub fn in_scanner(&self, name: &str) -> String {
        match &self.tokens[self.token_indices[name]] {
            Token { variant: Some(variant), .. } => format!("Token::{variant}"),
            Token { spelling, .. } => format!("Token::Char({spelling})"),
        }
    }

    /// Each token as `%token` declares it.
    pub fn declarations(&self) -> impl Iterator<Item = String> {
        self.tokens.iter().map(|Token { spelling, variant }| match variant {
            Some(variant) if variant != spelling => format!("{variant} {spelling}"),
            _ => spelling.clone(),
        })
    }
}

/// A string of a `.y` file.
pub fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
}
