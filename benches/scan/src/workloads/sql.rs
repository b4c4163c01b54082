//! SQL, with keywords in any case, and start conditions for strings and comments.

use logos::Logos;

use super::{ERROR, add, checksum};

mod ours {
    include!(concat!(env!("OUT_DIR"), "/sql_l.rs"));
}

#[rustfmt::skip]
#[derive(Logos, Clone, Copy)]
#[logos(skip r"[ \t\r\n]+")]
#[logos(skip(r"--.*", allow_greedy = true))]
pub enum Token {
    #[token("add", ignore(case))] Add,
    #[token("all", ignore(case))] All,
    #[token("alter", ignore(case))] Alter,
    #[token("and", ignore(case))] And,
    #[token("as", ignore(case))] As,
    #[token("asc", ignore(case))] Asc,
    #[token("begin", ignore(case))] Begin,
    #[token("between", ignore(case))] Between,
    #[token("by", ignore(case))] By,
    #[token("case", ignore(case))] Case,
    #[token("check", ignore(case))] Check,
    #[token("column", ignore(case))] Column,
    #[token("commit", ignore(case))] Commit,
    #[token("constraint", ignore(case))] Constraint,
    #[token("create", ignore(case))] Create,
    #[token("cross", ignore(case))] Cross,
    #[token("default", ignore(case))] Default,
    #[token("delete", ignore(case))] Delete,
    #[token("desc", ignore(case))] Desc,
    #[token("distinct", ignore(case))] Distinct,
    #[token("drop", ignore(case))] Drop,
    #[token("else", ignore(case))] Else,
    #[token("end", ignore(case))] End,
    #[token("exists", ignore(case))] Exists,
    #[token("foreign", ignore(case))] Foreign,
    #[token("from", ignore(case))] From,
    #[token("full", ignore(case))] Full,
    #[token("group", ignore(case))] Group,
    #[token("having", ignore(case))] Having,
    #[token("in", ignore(case))] In,
    #[token("index", ignore(case))] Index,
    #[token("inner", ignore(case))] Inner,
    #[token("insert", ignore(case))] Insert,
    #[token("integer", ignore(case))] Integer,
    #[token("into", ignore(case))] Into,
    #[token("is", ignore(case))] Is,
    #[token("join", ignore(case))] Join,
    #[token("key", ignore(case))] Key,
    #[token("left", ignore(case))] Left,
    #[token("like", ignore(case))] Like,
    #[token("limit", ignore(case))] Limit,
    #[token("not", ignore(case))] Not,
    #[token("null", ignore(case))] Null,
    #[token("offset", ignore(case))] Offset,
    #[token("on", ignore(case))] On,
    #[token("or", ignore(case))] Or,
    #[token("order", ignore(case))] Order,
    #[token("outer", ignore(case))] Outer,
    #[token("primary", ignore(case))] Primary,
    #[token("references", ignore(case))] References,
    #[token("right", ignore(case))] Right,
    #[token("rollback", ignore(case))] Rollback,
    #[token("select", ignore(case))] Select,
    #[token("set", ignore(case))] Set,
    #[token("table", ignore(case))] Table,
    #[token("then", ignore(case))] Then,
    #[token("union", ignore(case))] Union,
    #[token("unique", ignore(case))] Unique,
    #[token("update", ignore(case))] Update,
    #[token("using", ignore(case))] Using,
    #[token("values", ignore(case))] Values,
    #[token("varchar", ignore(case))] Varchar,
    #[token("view", ignore(case))] View,
    #[token("when", ignore(case))] When,
    #[token("where", ignore(case))] Where,
    #[token("with", ignore(case))] With,
    #[regex(r"[a-zA-Z_][a-zA-Z_0-9$]*")] Name,
    #[regex(r#""[^"]+""#)] QuotedName,
    #[regex(r"[0-9]+(\.[0-9]+)?")] Number,
    #[regex(r"\$[0-9]+")] Parameter,
    #[token("<=")] AtMost,
    #[token(">=")] AtLeast,
    #[token("<>")] Differs,
    #[token("||")] BarBar,
    #[token("::")] Cast,
    #[token(";")] Semicolon,
    #[token(",")] Comma,
    #[token("=")] Assign,
    #[token("(")] OpenParen,
    #[token(")")] CloseParen,
    #[token(".")] Dot,
    #[token("-")] Minus,
    #[token("+")] Plus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("<")] Less,
    #[token(">")] Greater,
    #[token("'")] Quote,
    Text,
    EscapedQuote,
    #[token("/*")] OpenComment,
}

#[rustfmt::skip]
#[derive(Logos)]
enum InString {
    #[regex("[^']+")] Text,
    #[token("''")] EscapedQuote,
    #[token("'")] Quote,
}

#[rustfmt::skip]
#[derive(Logos)]
#[logos(skip r"[^*]+|\*")]
enum InComment {
    #[token("*/")] Close,
}

pub fn rlex(text: &str) -> u64 {
    checksum(ours::Scanner::new(text), |token| token as u64)
}

/// logos has no start conditions; its handbook advises a lexer for each, and `morph`.
pub fn logos(text: &str) -> u64 {
    let (mut lexer, mut sum) = (Token::lexer(text), 0);
    while let Some(token) = lexer.next() {
        if let Ok(Token::OpenComment) = token {
            let mut comment = lexer.morph::<InComment>();
            comment.next();
            lexer = comment.morph();
            continue;
        }
        sum = add(sum, token.map_or(ERROR, |token| token as u64), lexer.span());
        if let Ok(Token::Quote) = token {
            let mut string = lexer.morph::<InString>();
            while let Some(Ok(part)) = string.next() {
                let token = match part {
                    InString::Text => Token::Text,
                    InString::EscapedQuote => Token::EscapedQuote,
                    InString::Quote => Token::Quote,
                };
                sum = add(sum, token as u64, string.span());
                if let Token::Quote = token {
                    break;
                }
            }
            lexer = string.morph();
        }
    }
    sum
}
