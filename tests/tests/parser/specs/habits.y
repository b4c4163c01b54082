/* What users write from habit: `return`, macros with the standard names, and tokens within tokens. */
%{
#[allow(unused_macros)] macro_rules! matches { () => {} }
#[allow(unused_macros)] macro_rules! write { () => {} }
#[allow(unused_macros)] macro_rules! unreachable { () => {} }
%}
%token <u32> N
%token <Vec<Token>> GROUP
%type <u32> e
%%
e : N
  | GROUP       { if $1.is_empty() { return 100; } $1.len() as u32 }
  | e '/' N     { if let Some(quotient) = $1.checked_div($3) { $$ = quotient; } else { yyerror("zero"); } }
  | e '-' N     { if $3 == 0 { return 0; } $1.checked_sub($3).map(|n| { if n == 1 { return 7; } n }).ok_or("below")? }
  | e '!' N     { if $3 == 0 { YYABORT(); } else if $3 == 1 { return 1; } $$ = $1 + $3; }
  ;
%%
#[cfg(test)]
fn value(text: &str) -> Option<u32> {
    let token = |c: char| if c == 'g' { Token::GROUP(Vec::new()) } else { c.to_digit(10).map_or(Token::Char(c), Token::N) };
    parse_with(crate::tokens(text, token), drop)
}

#[test]
fn return_gives_the_value_of_the_action() {
    let values = ["g", "5-0", "5-4", "5-2", "5-6", "5!0", "5!1", "5!2"].map(value);
    assert_eq!(values, [Some(100), Some(0), Some(7), Some(3), None, None, Some(1), Some(7)]);
}

#[test]
fn a_number_stays_the_result_where_none_is_assigned() {
    assert_eq!([value("8/2"), value("8/0")], [Some(4), Some(8)]);
}

#[test]
fn a_token_that_holds_tokens_has_its_traits() {
    let group = Token::GROUP(vec![Token::N(1)]);
    assert_eq!(group.clone(), group);
}
