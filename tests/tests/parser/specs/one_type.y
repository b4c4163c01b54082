/* `api.value.type`, precedence, and the end of the input as a token. */
%define api.value.type {i64}
%token DIGIT
%token END 0 "end of input"
%nonassoc '<'
%left '-'
%right '^'
%precedence NEGATIVE
%%
line    : expr finish | nothing '.' | '(' '.' ;
finish  : '\n' | END ;
nothing : %empty ;
expr    : DIGIT
        | expr '<' expr           { i64::from($1 < $3) }
        | expr '-' expr           { $$ = $1 - $3; }
        | expr '^' expr           { $1.pow($3 as u32) }
        | '-' expr %prec NEGATIVE { -$2 }
        | 'é' { $$ = 7; } DIGIT   { $2 * $3 }
        ;
%%
#[cfg(test)]
fn value(text: &str) -> Result<i64, String> {
    let token = |c: char| c.to_digit(10).map_or(Token::Char(c), |digit| Token::DIGIT(digit.into()));
    parse(crate::tokens(text, token)).map_err(|error| format!("{error:#}"))
}

#[test]
fn precedence_and_associativity() {
    assert_eq!([value("9-3-2"), value("2^3^2\n"), value("-2^2"), value("1<2-3")], [Ok(4), Ok(512), Ok(4), Ok(0)]);
    let expected = "syntax error, unexpected '<', expecting end of input or '-' or '^' or '\\n'";
    assert_eq!(value("1<2<3"), Err(expected.into()));
}

#[test]
fn rules_without_a_first_value_give_the_default() {
    assert_eq!([value("."), value("(."), value("é3")], [Ok(0), Ok(0), Ok(21)]);
}
