//! The contestant for LALRPOP with logos: `with_lalrpop WORK MODE FILE BACK_END`.

use logos::Logos;
use parse::{Checksum, Job};

#[derive(Logos, Clone, Copy, Debug)]
#[logos(skip r"[ \t\r\n]+")]
pub enum JsonToken<'input> {
    #[regex(r#""([^"\\]|\\.)*""#)]
    String(&'input str),
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?")]
    Number(&'input str),
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    #[token("true")]
    True,
    #[token("false")]
    False,
    #[token("null")]
    Null,
}

#[derive(Logos, Clone, Copy, Debug)]
#[logos(skip r"[ \t\r\n]+")]
pub enum ExprToken {
    #[regex("[A-Za-z_][A-Za-z_0-9]*", |lexer| lexer.slice().len() as u64)]
    Name(u64),
    #[regex("[0-9]+", |lexer| lexer.slice().len() as u64)]
    Number(u64),
    #[token("||")]
    Or,
    #[token("&&")]
    And,
    #[token("==")]
    Eq,
    #[token("!=")]
    Ne,
    #[token("<=")]
    Le,
    #[token(">=")]
    Ge,
    #[token("<<")]
    Shl,
    #[token(">>")]
    Shr,
    #[token("|")]
    Bar,
    #[token("^")]
    Caret,
    #[token("&")]
    Ampersand,
    #[token("<")]
    Less,
    #[token(">")]
    Greater,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("%")]
    Percent,
    #[token("=")]
    Assign,
    #[token("?")]
    Question,
    #[token(":")]
    Colon,
    #[token(";")]
    Semicolon,
    #[token("!")]
    Bang,
    #[token("~")]
    Tilde,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token(".")]
    Dot,
    #[token(",")]
    Comma,
}

macro_rules! contest {
    ($job:ident, $module:ident, $token:ident) => {{
        lalrpop_util::lalrpop_mod!($module);
        let parser = $module::TextParser::new();
        let scan = || {
            $token::lexer(&$job.text)
                .spanned()
                .map(|(token, span)| token.map(|token| (span.start, token, span.end)))
        };
        if $job.scans {
            harness::serve(|| parser.parse(scan()).unwrap().checksum());
        } else {
            let tokens: Vec<_> = scan().map(Result::unwrap).collect();
            harness::serve(|| parser.parse(tokens.iter().copied()).unwrap().checksum());
        }
    }};
}

fn main() {
    let job = Job::from_arguments();
    match (job.work.as_str(), std::env::args().nth(4).is_some_and(|back_end| back_end == "ascent"))
    {
        ("json", false) => contest!(job, json_table, JsonToken),
        ("json", true) => contest!(job, json_ascent, JsonToken),
        ("tree", false) => contest!(job, tree_table, JsonToken),
        ("tree", true) => contest!(job, tree_ascent, JsonToken),
        (_, false) => contest!(job, expr_table, ExprToken),
        (_, true) => contest!(job, expr_ascent, ExprToken),
    }
}
