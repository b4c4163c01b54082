//! The spec's code, in the form in which `syn` can read it.

use ryacc_spec::code::{self, Dialect, Kind, Token, is_keyword};
use ryacc_spec::rust::{self, Code};
use ryacc_spec::{Source, Span};

use super::Spec;

/// What `syn` reads in place of a start condition whose name Rust reserves.
pub const CONDITION_MASK: &str = "0";

/// Whether Rust cannot have `name` as an identifier.
pub fn is_reserved(name: &str) -> bool {
    name == "_" || is_keyword(name)
}

impl Spec {
    pub fn rust<'a>(&self, source: &'a Source) -> rust::Reader<'a> {
        // A spec lowers the limit for its patterns' sake, and not for that of its code.
        let max_nesting = self.options.limits.nesting.max(crate::Limits::default().nesting);
        rust::Reader { source, max_nesting }
    }

    /// The code outside the rules section.
    pub fn items(&self) -> Vec<Span> {
        self.prologue.iter().chain(&self.user_code).copied().collect()
    }

    /// All the code.
    pub fn code(&self, source: &Source) -> Vec<Code> {
        let actions =
            self.rules.iter().filter_map(|rule| rule.action.code()).chain(self.pre_action);
        let mut code = vec![
            Code { spans: self.items(), masks: Vec::new() },
            self.statements(source, &self.preamble),
        ];
        code.extend(actions.map(|action| self.statements(source, &[action])));
        code
    }

    /// Code of the rules section, with masks over the two habits of flex that are not Rust:
    /// `BEGIN NAME` is read as `BEGIN+NAME`, and `BEGIN(type)` as `BEGIN(0)`.
    pub fn statements(&self, source: &Source, spans: &[Span]) -> Code {
        let text = source.text();
        let tokens: Vec<Token> =
            spans.iter().flat_map(|&span| code::significant(text, span, Dialect::Rust)).collect();
        let word = |index: usize| tokens.get(index).map_or("", |token| token.text(text));
        let is_declared = |name| self.conditions.iter().any(|it| source.slice(it.name) == name);
        let mut masks = Vec::new();
        for (index, token) in tokens.iter().enumerate() {
            let near = |distance| word(index.wrapping_add_signed(distance));
            let follows_begin = near(-1) == "BEGIN" && !matches!(near(-2), ":" | ".");
            let is_condition = match [-3, -2, -1, 1, 2, 3].map(near) {
                [_, "BEGIN" | "yy_push_state", "(", ")", ..]
                | ["YY_START" | "YYSTATE", "=" | "!", "=", ..]
                | [.., "=" | "!", "=", "YY_START" | "YYSTATE"] => true,
                _ => follows_begin,
            };
            let name = token.text(text);
            if !is_condition
                || !matches!(token.kind, Kind::Word | Kind::Number)
                || is_reserved(name) && !is_declared(name)
            {
                continue;
            }
            masks.extend(
                follows_begin
                    .then(|| (Span::new(tokens[index - 1].span.end, token.span.start), "+")),
            );
            masks.extend(is_reserved(name).then_some((token.span, CONDITION_MASK)));
        }
        Code { spans: spans.to_vec(), masks }
    }
}
