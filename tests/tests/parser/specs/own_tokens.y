/* A token enum of the user's own, an arena, and names that the generated code uses too. */
%{
pub enum Lexeme<'text> { Word(&'text str), Open, Close(u8), Unused }
pub struct Node<'pool, 'text>(&'text str, Option<&'pool Node<'pool, 'text>>);

#[allow(dead_code)]
mod shadows {
    pub struct Vec; pub struct Box; pub struct Result; pub struct Range; pub struct Stack;
    pub struct Ok; pub struct Err; pub struct Default; pub struct Iterator; pub struct Clone;
}
#[allow(unused_imports)]
use shadows::*;
%}
%define api.token.type {Lexeme<'input>}
%parse-param { tokens: &'pool (), state: &mut dyn std::fmt::Write }
%token <&'input str> Word
%token Open "(" Close ")"
%type <&'pool Node<'pool, 'input>> chain
%type <usize> length
%%
length : "(" chain ")"  { write!(state, "{}", $2.0)?; std::iter::successors(Some($2), |node| node.1).count() } ;
chain  : Word           { allocate(tokens, Node($1, None)) }
       | chain Word+ "(" { allocate(tokens, Node($2[0], Some($1))) }
       ;
%%
fn allocate<T>(_: &(), value: T) -> &T {
    std::boxed::Box::leak(std::boxed::Box::new(value))
}

#[test]
fn the_enum_is_matched_by_the_names_of_its_variants() {
    use Lexeme::*;
    let mut last = String::new();
    let mut length = |lexemes: std::vec::Vec<_>| parse(lexemes.into_iter().map(|lexeme| (core::result::Result::<_, ()>::Ok(lexeme), 0..0)), &(), &mut last).ok();
    assert_eq!(length(vec![Open, Word("a"), Word("b"), Open, Close(0)]), Some(2));
    assert_eq!(length(vec![Open, Unused]), None);
    assert_eq!(last, "b");
    assert!(matches!(Close(1), Close(count) if count == 1));
}
