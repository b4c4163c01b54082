//! What to tell about the name under the pointer.

use ryacc_spec::Span;

use super::index::{Entity, Symbol};
use super::{Document, Language, Project, isolated, sets};

impl Project<'_> {
    /// The name at `offset`, and Markdown about it.
    pub fn hover(&self, offset: usize) -> Option<(Span, String)> {
        let (mention, document) = (self.mention_at(offset)?, self.document());
        let text = match &mention.entity {
            Entity::Symbol(name) => symbol(self.grammar()?, name)?,
            entity => block(document.language, document.index().summaries.get(entity)?),
        };
        Some((mention.span, text))
    }
}

fn symbol(grammar: &Document, name: &str) -> Option<String> {
    let symbol = grammar.index().symbols.get(name)?;
    let mut parts = vec![block(Language::Yacc, &declaration(name, symbol))];
    parts.extend((!symbol.docs.is_empty()).then(|| symbol.docs.clone()));
    if let Some(sets) = isolated(|| sets::of(&grammar.source, name)) {
        let mut lines = Vec::new();
        if !symbol.is_token {
            lines.push(format!("FIRST    {}", some_of(&sets.first)));
        }
        lines.push(format!("FOLLOW   {}", some_of(&sets.follow)));
        if let Some(example) = sets.example.filter(|_| !symbol.is_token) {
            let example = if example.is_empty() { "ε".to_owned() } else { example.join(" ") };
            lines.push(format!("shortest {example}"));
        }
        parts.push(format!("```text\n{}\n```", lines.join("\n")));
    }
    Some(parts.join("\n\n"))
}

fn declaration(name: &str, symbol: &Symbol) -> String {
    let mut text = if symbol.is_token { "%token " } else { "%nterm " }.to_owned();
    text.extend(symbol.value_type.iter().map(|value_type| format!("<{value_type}> ")));
    text += name;
    text.extend(symbol.alias.iter().map(|alias| format!(" {alias}")));
    if let Some((directive, level)) = symbol.precedence {
        text += &format!("\n{directive} {name}  /* level {level} */");
    }
    text
}

fn some_of(tokens: &[String]) -> String {
    const SHOWN: usize = 40;
    match tokens.len() {
        0 => "∅".to_owned(),
        1..=SHOWN => tokens.join(" "),
        count => format!("{} and {} more", tokens[..SHOWN].join(" "), count - SHOWN),
    }
}

fn block(language: Language, text: &str) -> String {
    let language = if language == Language::Lex { "lex" } else { "yacc" };
    format!("```{language}\n{text}\n```")
}
