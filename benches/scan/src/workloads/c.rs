//! C's tokens, in the system's headers.

use logos::Logos;

use super::checksum;

mod ours {
    include!(concat!(env!("OUT_DIR"), "/c_l.rs"));
}

#[rustfmt::skip]
#[derive(Logos, Clone, Copy)]
#[logos(skip r"[ \t\v\f\r\n]+")]
#[logos(skip r"/\*([^*]|\*+[^*/])*\*+/")]
#[logos(skip(r"//.*", allow_greedy = true))]
pub enum Token {
    #[token("auto")] Auto,
    #[token("break")] Break,
    #[token("case")] Case,
    #[token("char")] Char,
    #[token("const")] Const,
    #[token("continue")] Continue,
    #[token("default")] Default,
    #[token("do")] Do,
    #[token("double")] Double,
    #[token("else")] Else,
    #[token("enum")] Enum,
    #[token("extern")] Extern,
    #[token("float")] Float,
    #[token("for")] For,
    #[token("goto")] Goto,
    #[token("if")] If,
    #[token("inline")] Inline,
    #[token("int")] Int,
    #[token("long")] Long,
    #[token("register")] Register,
    #[token("restrict")] Restrict,
    #[token("return")] Return,
    #[token("short")] Short,
    #[token("signed")] Signed,
    #[token("sizeof")] Sizeof,
    #[token("static")] Static,
    #[token("struct")] Struct,
    #[token("switch")] Switch,
    #[token("typedef")] Typedef,
    #[token("union")] Union,
    #[token("unsigned")] Unsigned,
    #[token("void")] Void,
    #[token("volatile")] Volatile,
    #[token("while")] While,
    #[token("_Alignas")] Alignas,
    #[token("_Alignof")] Alignof,
    #[token("_Atomic")] Atomic,
    #[token("_Bool")] Bool,
    #[token("_Complex")] Complex,
    #[token("_Generic")] Generic,
    #[token("_Noreturn")] Noreturn,
    #[token("_Static_assert")] StaticAssert,
    #[token("_Thread_local")] ThreadLocal,
    #[regex(r"[a-zA-Z_][a-zA-Z_0-9]*")] Name,
    #[regex(r"0[xX][0-9a-fA-F]+[uUlL]*")] #[regex(r"[0-9]+[uUlL]*")] Integer,
    #[regex(r"[0-9]+[eE][-+]?[0-9]+[fFlL]?")] #[regex(r"([0-9]*\.[0-9]+|[0-9]+\.)([eE][-+]?[0-9]+)?[fFlL]?")] Real,
    #[regex(r"[uUL]?'([^'\\\n]|\\.)+'")] Character,
    #[regex(r#"(u8|[uUL])?"([^"\\\n]|\\(.|\n))*""#)] String,
    #[token("...")] Ellipsis,
    #[token(">>=")] RightAssign,
    #[token("<<=")] LeftAssign,
    #[token("+=")] AddAssign,
    #[token("-=")] SubtractAssign,
    #[token("*=")] MultiplyAssign,
    #[token("/=")] DivideAssign,
    #[token("%=")] RemainderAssign,
    #[token("&=")] AndAssign,
    #[token("^=")] XorAssign,
    #[token("|=")] OrAssign,
    #[token(">>")] Right,
    #[token("<<")] Left,
    #[token("++")] Increment,
    #[token("--")] Decrement,
    #[token("->")] Arrow,
    #[token("&&")] AndAnd,
    #[token("||")] BarBar,
    #[token("<=")] AtMost,
    #[token(">=")] AtLeast,
    #[token("==")] Equal,
    #[token("!=")] Unequal,
    #[token("##")] Paste,
    #[token("#")] Hash,
    #[token(";")] Semicolon,
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,
    #[token(",")] Comma,
    #[token(":")] Colon,
    #[token("=")] Assign,
    #[token("(")] OpenParen,
    #[token(")")] CloseParen,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token(".")] Dot,
    #[token("&")] Ampersand,
    #[token("!")] Bang,
    #[token("~")] Tilde,
    #[token("-")] Minus,
    #[token("+")] Plus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("%")] Percent,
    #[token("<")] Less,
    #[token(">")] Greater,
    #[token("^")] Caret,
    #[token("|")] Bar,
    #[token("?")] Question,
    #[regex(r#"[\\@$`'"]"#)] Stray,
}

pub fn rlex(text: &str) -> u64 {
    checksum(ours::Scanner::new(text), |token| token as u64)
}

pub fn logos(text: &str) -> u64 {
    checksum(Token::lexer(text).spanned(), |token| token as u64)
}

mod stream {
    include!(concat!(env!("OUT_DIR"), "/c_stream.rs"));
}

pub fn rlex_stream(reader: impl std::io::BufRead) -> u64 {
    checksum(stream::Scanner::from_reader(reader), |token| token as u64)
}

with_positions!("c");
