//! A small language whose names are in many scripts.

use logos::Logos;

use super::checksum;

mod ours {
    include!(concat!(env!("OUT_DIR"), "/unicode_l.rs"));
}

#[rustfmt::skip]
#[derive(Logos, Clone, Copy)]
#[logos(skip r"[ \t\r\n]+")]
pub enum Token {
    #[token("let")] Let,
    #[token("fn")] Fn,
    #[token("if")] If,
    #[token("else")] Else,
    #[token("while")] While,
    #[token("return")] Return,
    #[token("match")] Match,
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")] Name,
    #[regex(r"[0-9]+")] Number,
    #[token("==")] Equal,
    #[token("->")] Arrow,
    #[token(";")] Semicolon,
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,
    #[token(",")] Comma,
    #[token("=")] Assign,
    #[token("(")] OpenParen,
    #[token(")")] CloseParen,
    #[token(".")] Dot,
    #[token("-")] Minus,
    #[token("+")] Plus,
    #[token("*")] Star,
}

pub fn rlex(text: &str) -> u64 {
    checksum(ours::Scanner::new(text), |token| token as u64)
}

pub fn logos(text: &str) -> u64 {
    checksum(Token::lexer(text).spanned(), |token| token as u64)
}

with_positions!("unicode");
