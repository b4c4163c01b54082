//! A parser for Lua 5.4.

mod literal;
pub mod tree;

mod parser {
    include!(concat!(env!("OUT_DIR"), "/lua_y.rs"));
}
mod scanner {
    include!(concat!(env!("OUT_DIR"), "/lua_l.rs"));
}

pub type Error = parser::ParseError<scanner::LexError>;

/// The parser repairs each error and goes on, so it finds all of them.
pub fn parse(text: &str) -> Result<tree::Block<'_>, Vec<Error>> {
    let mut errors = Vec::new();
    let block = parser::parse_with(scanner::Scanner::new(text), |error| errors.push(error));
    block.filter(|_| errors.is_empty()).ok_or(errors)
}
