//! The names in a spec's code. They are found among its tokens, since the code may be C, or half typed.

use ryacc_spec::Span;
use ryacc_spec::code::{self, Dialect, Kind, Token};

/// A name that is no field, a character that is returned, or the `*` or `$` after a path.
#[derive(Clone, Copy, Debug)]
pub struct Word {
    pub span: Span,
    /// `Token` in `Token::NUMBER`, in `use Token::{NAME, NUMBER}`, and in `enum Token { NUMBER }`.
    pub qualifier: Option<Span>,
    /// Whether it follows `return`.
    pub is_returned: bool,
    /// Whether it is in a `use`.
    pub is_imported: bool,
    /// `Token` for the `T` in `Token as T` or `type T = Token`.
    pub alias_of: Option<Span>,
    /// Whether it stands where only a start condition can.
    pub is_condition: bool,
}

pub fn find(text: &str, blocks: &[Span], is_c: bool) -> Vec<Word> {
    let dialect = if is_c { Dialect::C } else { Dialect::Rust };
    let mut words = Vec::new();
    for &block in blocks {
        let tokens: Vec<Token> = code::significant(text, block, dialect).collect();
        // For each open brace, the name that qualifies the words in it.
        let (mut lists, mut is_imported, mut enum_name) = (Vec::new(), false, None);
        for (index, token) in tokens.iter().enumerate() {
            let at = |distance| tokens.get(index.wrapping_add_signed(distance));
            let near = |distance| at(distance).map_or("", |token| token.text(text));
            let span_at = |distance| at(distance).map(|token| token.span);
            let path = span_at(-3).filter(|_| [near(-2), near(-1)] == [":", ":"]);
            match near(0) {
                "use" | ";" => is_imported = !is_c && near(0) == "use",
                "enum" if !is_c => enum_name = span_at(1),
                "{" => lists.push(path.or(enum_name.take())),
                "}" => _ = lists.pop(),
                _ => {}
            }
            let qualifier = path.or(lists.last().copied().flatten());
            let before = [-3, -2, -1].map(near);
            let is_returned = matches!(before, [.., "return"] | [_, "return", "("]);
            let is_word = match token.kind {
                Kind::Word => !matches!(before, [.., "."] | [_, "-", ">"]),
                Kind::Literal => is_returned || matches!(before, [_, "Char", "("]),
                Kind::Punct('*' | '$') => qualifier.is_some(),
                _ => false,
            };
            if !is_word {
                continue;
            }
            let alias_of = match near(-1) {
                "as" if is_imported => span_at(-2),
                "type" => aliased(text, &tokens[index..]),
                _ => None,
            };
            let is_condition = matches!(
                [-3, -2, -1, 1, 2, 3].map(near),
                [_, "BEGIN" | "yy_push_state", "(", ..]
                    | [_, _, "BEGIN", ..]
                    | ["StartCondition", ":", ":", ..]
                    | ["YY_START" | "YYSTATE", "=" | "!", "=", ..]
                    | [.., "=" | "!", "=", "YY_START" | "YYSTATE"]
            );
            words.push(Word {
                span: token.span,
                qualifier,
                is_returned,
                is_imported,
                alias_of,
                is_condition,
            });
        }
    }
    words
}

/// The last name of the path in `T<'a> = parser::Token<'a>;`.
fn aliased(text: &str, tokens: &[Token]) -> Option<Span> {
    let statement = tokens.iter().take_while(|token| token.text(text) != ";");
    let path = statement.skip_while(|token| token.text(text) != "=");
    path.take_while(|token| token.text(text) != "<").last().map(|token| token.span)
}
