//! Writes what `--tree` has in place of actions.

use super::dispatch::reduce_signature;
use super::tables::strings;
use super::token::Tokens;
use super::{Plan, names};
use crate::grammar::SymbolId;
use crate::lower::SymbolKind;

pub fn items(plan: &Plan, tokens: &Tokens) -> Vec<String> {
    let from_name = format!(
        "impl Token {{
    /// The token that the grammar writes like this: `NUMBER`, `'+'` or `\"<=\"`, quotes included.
    pub fn from_name(yyname: &str) -> ::core::option::Option<Self> {{
        ::core::option::Option::Some(match yyname {{
{}            _ => return ::core::option::Option::None,
        }})
    }}
}}
",
        tokens.arms_by_name()
    );
    let values = format!(
        "impl yyparser::Values for YyValues {{
    type Token = Token;

    fn new() -> Self {{
        Self::default()
    }}

    #[inline]
    fn kind(yytoken: &Token) -> usize {{
        {}
    }}

    #[inline]
    fn shift(&mut self, _: ::core::option::Option<Token>, yykind: usize, yyspan: yyparser::Span) {{
        self.shift(yykind, yyspan);
    }}

    fn discard(&mut self, _: usize) {{
        self.discard();
    }}
}}
",
        tokens.kind()
    );
    vec![
        "pub use self::yyparser::{Kind, Node, Tree};\n".to_owned(),
        "type YyValues = yyparser::Builder;\n".to_owned(),
        from_name,
        values,
        format!(
            "{} {{\n    yyvalues.reduce(yystack, yycontrol, yycode, yystate)\n}}\n",
            reduce_signature(plan)
        ),
    ]
}

/// The enum `Kind`, and the kind of each symbol.
pub fn tables(plan: &Plan) -> [String; 5] {
    let (grammar, lowered) = (plan.grammar, &plan.analysis.lowered);
    let has_node = |&symbol: &SymbolId| {
        symbol != grammar.accept() && !matches!(lowered.symbol(symbol).kind, SymbolKind::MidRule(_))
    };
    let entries: Vec<_> = grammar
        .tokens()
        .chain(grammar.nonterminals())
        .filter(has_node)
        .map(|symbol| lowered.symbol(symbol))
        .collect();
    let variants = names::variants(&entries, "", &[]);
    let mut kinds = variants.iter().map(|variant| format!("Kind::{variant}"));
    let of_tokens: Vec<String> = kinds.by_ref().take(grammar.token_count).collect();
    let mut of_nonterminal = |symbol| {
        has_node(&symbol)
            .then(|| kinds.next())
            .flatten()
            .map_or("None".to_owned(), |kind| format!("Some({kind})"))
    };
    let of_rules: Vec<String> = grammar.nonterminals().map(&mut of_nonterminal).collect();
    [
        format!(
            "/// The symbols of the grammar.\n#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]\npub enum Kind {{\n    {},\n}}",
            variants.join(",\n    ")
        ),
        "impl Kind {\n    /// As the grammar writes it.\n    pub fn name(self) -> &'static str {\n        KIND_NAMES[self as usize]\n    }\n}".to_owned(),
        strings("KIND_NAMES", entries.iter().map(|entry| entry.shown.clone())),
        format!("pub static TOKEN_NODES: [Kind; {}] = [{}];", of_tokens.len(), of_tokens.join(", ")),
        format!("pub static RULE_NODES: [Option<Kind>; {}] = [{}];", of_rules.len(), of_rules.join(", ")),
    ]
}
