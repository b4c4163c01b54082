%option token-type="Token<'input>"
%{
#[derive(Debug, PartialEq)]
enum Token<'input> { Number(u8), Word(&'input str), Sum(u32), Comment }

#[derive(Debug)]
struct Reserved;

impl std::fmt::Display for Reserved {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result { out.write_str("reserved") }
}

impl std::error::Error for Reserved {}
%}
%%
[0-9]+      return Token::Number(yytext.parse()?)
goto        Err(Reserved)?;
"?"         { Err(format!("{yytext} at {yyleng}"))?; }
[a-zž]+     { return Token::Word(yytext); } // a comment ends this line
"+"[0-9]*   {
                fn value(digit: char) -> u32 { if digit == '+' { return 0; } digit as u32 - 48 }
                let double = |n: u32| { if n == 0 { return 0; } 2 * n };
                match yyleng {
                    | 0 | 1 => return Token::Sum(0),
                    _ => return Token::Sum(yytext.chars().map(value).map(double).sum()),
                }
            }
"#"         { while input().is_some_and(|c| c != '\n') {} return Token::Comment; }
"."         yyterminate();
" "
%%
use std::error::Error;

#[test]
fn tokens_borrow_the_text_and_come_with_their_spans() {
    let tokens: Vec<_> = Scanner::new("12 až").collect();
    assert_eq!(tokens, [(Ok(Token::Number(12)), 0..2), (Ok(Token::Word("až")), 3..6)]);
}

#[test]
fn an_unmatched_character_is_an_error_and_scanning_goes_on() {
    let tokens: Vec<_> = Scanner::new("€a").collect();
    let error = tokens[0].0.as_ref().unwrap_err();
    assert_eq!((error.unmatched(), &tokens[0].1), (Some('€'), &(0..3)));
    assert_eq!(error.to_string(), "unexpected character '€'");
    assert_eq!(tokens[1], (Ok(Token::Word("a")), 3..4));
}

#[test]
fn an_actions_error_is_the_source() {
    let errors: Vec<LexError> = Scanner::new("256 goto ?").map(|(it, _)| it.unwrap_err()).collect();
    assert!(errors.iter().all(|error| error.unmatched().is_none()));
    assert!(errors[0].source().unwrap().is::<std::num::ParseIntError>());
    assert!(errors[1].source().unwrap().is::<Reserved>());
    assert_eq!(errors[2].to_string(), "? at 1");
}

#[test]
fn a_return_in_an_inner_function_stays_there() {
    let tokens: Vec<_> = Scanner::new("+102 +").map(|(token, _)| token.unwrap()).collect();
    assert_eq!(tokens, [Token::Sum(6), Token::Sum(0)]);
}

#[test]
fn a_span_covers_what_input_has_read() {
    assert_eq!(Scanner::new("#ž\na").next(), Some((Ok(Token::Comment), 0..4)));
}

#[test]
fn nothing_follows_yyterminate() {
    let mut scanner = Scanner::new(". a");
    assert_eq!((scanner.next(), scanner.next()), (None, None));
}

#[test]
fn scanner_and_error_can_go_to_another_thread() {
    let scanner = Scanner::new("!");
    let error: Box<dyn Error + Send + Sync> =
        std::thread::spawn(|| scanner.last().unwrap().0.unwrap_err()).join().unwrap().into();
    assert_eq!(error.to_string(), "unexpected character '!'");
}
