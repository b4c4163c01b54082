//! XML, in long tokens that borrow their text.

use logos::Logos;

use super::checksum;

mod ours {
    include!(concat!(env!("OUT_DIR"), "/markup_l.rs"));
}

#[rustfmt::skip]
#[derive(Logos)]
#[logos(skip "<!--([^-]|-[^-])*-->")]
pub enum Token<'input> {
    #[regex(r#"<[A-Za-z][-A-Za-z0-9:_]*([ \n]+[A-Za-z][-A-Za-z0-9:_]*="[^"]*")*/?>"#)] Open(&'input str),
    #[regex("</[A-Za-z][-A-Za-z0-9:_]*>")] Close(&'input str),
    #[regex("&[a-z]+;|&#[0-9]+;")] Entity(&'input str),
    #[regex("[^<&]+")] Text(&'input str),
}

fn kind(token: Token) -> u64 {
    let (kind, text) = match token {
        Token::Open(text) => (0, text),
        Token::Close(text) => (1, text),
        Token::Entity(text) => (2, text),
        Token::Text(text) => (3, text),
    };
    std::hint::black_box(text);
    kind
}

pub fn rlex(text: &str) -> u64 {
    checksum(ours::Scanner::new(text), kind)
}

pub fn logos(text: &str) -> u64 {
    checksum(Token::lexer(text).spanned(), kind)
}
