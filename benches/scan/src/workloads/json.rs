//! JSON.

use logos::Logos;

use super::checksum;

mod ours {
    include!(concat!(env!("OUT_DIR"), "/json_l.rs"));
}

#[rustfmt::skip]
#[derive(Logos, Clone, Copy)]
#[logos(skip r"[ \t\r\n]+")]
pub enum Token {
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token(":")] Colon,
    #[token(",")] Comma,
    #[token("true")] True,
    #[token("false")] False,
    #[token("null")] Null,
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?")] Number,
    #[regex(r#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)] String,
}

pub fn rlex(text: &str) -> u64 {
    checksum(ours::Scanner::new(text), |token| token as u64)
}

pub fn logos(text: &str) -> u64 {
    checksum(Token::lexer(text).spanned(), |token| token as u64)
}

with_positions!("json");
