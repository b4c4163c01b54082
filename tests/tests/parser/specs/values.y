/* Where an action's value comes from, and what `$` can name. */
%{
/// Neither `Clone` nor `Default`.
#[derive(Debug, PartialEq)]
pub struct Moved(String);
%}
%union { text: Moved, list: Vec<u32>, }
%token <u32> DIGIT
%token <char> '+' '-'
%type <text> top
%type <list> digits
%type <u32> signed
%type <char> sign
%%
top    : 'a' digits[all]              { Moved(format!("{:?}", $all)) }
       | 'b' signed                   { $top = Moved($signed.to_string()); }
       | 'c' top                      { for _ in 0..2 { $2.0.push('!'); } $2 }
       | top '?'                      { if $1.0.is_empty() { $1.0.push('?'); } }
       | 'd' <u32>{ 10 }[base] DIGIT { $base += $3; } { $<u32>$ = $2 * 2; } DIGIT
                                      { Moved(format!("{} {} {}", $base, $<u32>5, $6)) }
       | 'e' DIGIT                    { Moved(match $2 { small@0..=4 => format!("{small}"), _ => String::new() }) }
       ;
digits : DIGIT                        { vec![$1] }
       | digits DIGIT                 { $$.push($2); }
       | digits ',' DIGIT             { $1.push(10 * $3); }
       ;
signed : sign DIGIT[d.1]              { if $1 == '+' { 100 + $[d.1] } else { 100 - $[d.1] } } ;
sign   : '+' | '-' ;
%%
#[cfg(test)]
fn value(text: &str) -> String {
    parse(crate::tokens(text, |c| c.to_digit(10).map_or(Token::Char(c), Token::DIGIT))).unwrap().0
}

#[test]
fn result_starts_as_the_first_value_and_is_that_by_default() {
    assert_eq!(value("a 1 2 ,3"), "[1, 2, 30]");
    assert_eq!([value("e 3 ?"), value("e 7 ?")], ["3", "?"]);
}

#[test]
fn names_and_character_values() {
    assert_eq!([value("b + 5"), value("c b - 5")], ["105", "95!!"]);
}

#[test]
fn a_mid_rule_action_reads_and_changes_the_values_before_it() {
    assert_eq!(value("d 3 4"), "13 26 4");
}

#[test]
fn tokens_have_the_traits_that_their_values_have() {
    let token = Token::DIGIT(1);
    assert_eq!(format!("{:?}", token.clone()), "DIGIT(1)");
    assert!(token != Token::DIGIT(2) && token != Token::Char('1') && token == Token::DIGIT(1));
}
