%option token-type="Token" yylineno pre-action="#[allow(unused)] let length = yyleng"
%x LOUD
%{
#[derive(Debug, PartialEq)]
#[allow(non_camel_case_types, clippy::upper_case_acronyms)]
enum Token { r#break, r#return, REJECT, At(At), Text(String) }

#[derive(Debug, PartialEq)]
struct At { yylineno: usize, length: usize }
%}
%%
    macro_rules! give {
        ($token:expr) => { return $token };
    }
b    return Token::r#break;
r    give!(Token::r#return);
j    return Token::REJECT;
a+   return Token::At(At { yylineno, length });
l    { let mut sum = 0; for n in 0.. { if n > length { break; } sum += n; } if sum == 1 { break; } return Token::REJECT; }
s    { let (input, yylineno) = (|| 7, length); return Token::Text(format!("{} {yylineno}", input())); }
m    return Token::Text(format!("{yylineno:length$} {}", matches!(YY_START, LOUD | INITIAL)));
\n
%%
#[test]
fn valid_rust_means_what_it_says() {
    let text = |it: &str| Token::Text(it.into());
    let tokens: Vec<Token> = Scanner::new("brj\naalsm").map(|(token, _)| token.unwrap()).collect();
    let at = Token::At(At { yylineno: 2, length: 2 });
    assert_eq!(tokens, [Token::r#break, Token::r#return, Token::REJECT, at, text("7 1"), text("2 true")]);
}
