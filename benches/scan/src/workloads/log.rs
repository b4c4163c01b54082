//! A web server's log, in which numbers, dates and addresses begin alike.

use logos::Logos;

use super::checksum;

mod ours {
    include!(concat!(env!("OUT_DIR"), "/log_l.rs"));
}

#[rustfmt::skip]
#[derive(Logos, Clone, Copy)]
#[logos(skip " ")]
pub enum Token {
    #[regex(r"[0-9]{1,3}(\.[0-9]{1,3}){3}")] Address,
    #[regex("[0-9]{4}-[0-9]{2}-[0-9]{2}")] Date,
    #[regex("[0-9]{2}:[0-9]{2}:[0-9]{2}")] Time,
    #[regex(r"[0-9]+(\.[0-9]+)?")] Number,
    #[regex("GET|POST|PUT|DELETE")] Method,
    #[regex("[A-Za-z]+")] Word,
    #[regex(r#"/[^ \n"]*"#)] Path,
    #[regex(r#""[^"\n]*""#)] Quoted,
    #[regex(r"[-=\[\]]")] Mark,
    #[token("\n")] Newline,
}

pub fn rlex(text: &str) -> u64 {
    checksum(ours::Scanner::new(text), |token| token as u64)
}

pub fn logos(text: &str) -> u64 {
    checksum(Token::lexer(text).spanned(), |token| token as u64)
}
