//! What can be written at the cursor. The text there is half typed, so the characters before the
//! cursor decide, and the index only tells code and comments from the rest.

use ryacc_spec::Span;

use super::index::{Entity, Index};
use super::{Colour, Language, Project};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Completion {
    pub text: String,
    pub kind: Colour,
    /// A type, a pattern or the like.
    pub detail: Option<String>,
}

impl Project<'_> {
    /// The begun word that ends at `offset`, and all that may replace it. The editor picks what fits.
    pub fn completions(&self, offset: usize) -> (Span, Vec<Completion>) {
        let (document, index) = (self.document(), self.document().index());
        let in_code = index.code.iter().any(|code| code.start < offset && offset <= code.end);
        let in_comment = (index.colours.iter())
            .any(|&(span, it)| it == Colour::Comment && span.start < offset && offset <= span.end);
        let line = document.source.text()[..offset].rsplit('\n').next().unwrap_or_default();
        let joiners = match (in_code, document.language) {
            (true, _) => "_",
            (false, Language::Lex) => "_-",
            (false, Language::Yacc) => "_-.",
        };
        let mut before =
            line.trim_end_matches(|it: char| it.is_alphanumeric() || joiners.contains(it));
        let found = if in_comment {
            Vec::new()
        } else if in_code {
            self.in_code(before, offset)
        } else if let Some(rest) = before.strip_suffix('%') {
            before = rest;
            directives(document.language, rest)
        } else {
            match document.language {
                Language::Lex => in_scanner(index, before),
                Language::Yacc => in_grammar(index, before),
            }
        };
        (Span::new(offset - (line.len() - before.len()), offset), found)
    }

    fn in_code(&self, before: &str, offset: usize) -> Vec<Completion> {
        let (document, index) = (self.document(), self.document().index());
        if before.ends_with(['$', '@']) {
            let action = index.actions.iter().find(|action| action.span.range().contains(&offset));
            let values = action.into_iter().flat_map(|action| &action.values);
            return values
                .map(|(text, shown)| completion(text, Colour::Local, Some(shown)))
                .collect();
        }
        let (grammar, head) =
            (self.grammar().map(|it| it.index()), before.trim_end_matches([' ', '(']));
        if let Some(grammar) = grammar
            && (before.ends_with(&format!("{}::", grammar.token_enum))
                || index.is_c && head.ends_with("return"))
        {
            let variants = grammar.symbols.values().filter_map(|symbol| {
                Some(completion(
                    symbol.variant.as_ref()?,
                    Colour::Token,
                    symbol.value_type.as_ref(),
                ))
            });
            return variants.collect();
        }
        if head.ends_with("BEGIN") || head.ends_with("yy_push_state") {
            return named(index, Colour::Condition);
        }
        match document.language == Language::Lex && !before.ends_with(['.', ':']) {
            true => plain(rlex::builtin_names().chain(["yytext", "yyleng"]), Colour::Macro),
            false => Vec::new(),
        }
    }
}

fn directives(language: Language, before: &str) -> Vec<Completion> {
    match language {
        _ if before.ends_with('%') => Vec::new(),
        Language::Lex if !before.is_empty() => Vec::new(),
        Language::Lex => plain(rlex::syntax::DIRECTIVES, Colour::Directive),
        Language::Yacc => plain(ryacc::syntax::DIRECTIVES.split(' '), Colour::Directive),
    }
}

fn in_scanner(index: &Index, before: &str) -> Vec<Completion> {
    if before.starts_with("%option") && before.ends_with([' ', '\t']) {
        let switches = rlex::Options::switches();
        let names = switches.iter().map(String::as_str);
        plain(rlex::syntax::SETTINGS.split(' ').chain(names), Colour::Option)
    } else if before.ends_with('{') {
        named(index, Colour::Macro)
    } else if before.trim_start().starts_with('<') && !before.contains('>') {
        named(index, Colour::Condition)
    } else {
        Vec::new()
    }
}

fn in_grammar(index: &Index, before: &str) -> Vec<Completion> {
    if before.trim() == "%define" {
        return plain(ryacc::settings::VARIABLES.split(' '), Colour::Option);
    }
    if before.ends_with(['<', '[']) || before.ends_with("::") || before.starts_with("%define") {
        return Vec::new();
    }
    let only_tokens = before.trim_end().ends_with("%prec");
    let symbols = index.symbols.iter().filter(|(_, symbol)| symbol.is_token || !only_tokens);
    let mut found: Vec<Completion> = symbols
        .filter(|(name, _)| !name.starts_with(['\'', '"']))
        .map(|(name, symbol)| {
            let kind = if symbol.is_token { Colour::Token } else { Colour::Nonterminal };
            completion(name, kind, symbol.value_type.as_ref().or(symbol.alias.as_ref()))
        })
        .collect();
    if !only_tokens && !before.starts_with('%') {
        let library = ryacc::lower::LIBRARY.iter().map(|rule| rule.0);
        let is_offered = |name: &&str| name.len() > 1 && !index.symbols.contains_key(*name);
        found.extend(plain(library.filter(is_offered), Colour::Macro));
        found.extend(plain(["error"], Colour::Token));
    }
    found
}

/// A scanner's named patterns, or its start conditions.
fn named(index: &Index, kind: Colour) -> Vec<Completion> {
    let of_kind = |(entity, summary): (&Entity, &String)| match (entity, kind) {
        (Entity::Pattern(name), Colour::Macro) | (Entity::Condition(name), Colour::Condition) => {
            Some(completion(name, kind, Some(summary)))
        }
        _ => None,
    };
    index.summaries.iter().filter_map(of_kind).collect()
}

fn plain<'a>(names: impl IntoIterator<Item = &'a str>, kind: Colour) -> Vec<Completion> {
    names.into_iter().map(|name| completion(name, kind, None)).collect()
}

fn completion(text: &str, kind: Colour, detail: Option<&String>) -> Completion {
    Completion { text: text.to_owned(), kind, detail: detail.cloned() }
}
