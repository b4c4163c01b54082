/* Errors, recovery, and the words that steer them. */
%{
use std::rc::Rc;
%}
%parse-param { log: &mut Vec<String> } { counted: &Rc<()> }
%type <Rc<()>> held
%type <usize> lines
%initial-action { log.push("begin".into()); }
%%
lines : %empty                  { 0 }
      | lines line ';'          { $1 + 1 }
      | lines error ';'         { log.push(format!("skipped {:?} {} {}", @2, YYRECOVERING(), yynerrs)); yyerrok; }
      | lines '.'               { YYACCEPT; }
      | lines '!'               { YYACCEPT(99); }
      ;
line  : held held 'x'
      | 'e' held                { YYERROR; }
      | 'm' 'm'                 { yyerror("two of m"); }
      | 'q' 'q'                 { "q".parse::<u8>()?; }
      | 'a'                     { YYABORT }
      | 'c' skip 'x'
      | 'l' again
      ;
held  : 'h'                     { Rc::clone(counted) } ;
skip  : 'y' 'y' | 'y'           { yyclearin; } ;
again : error                   { yyerrok; YYERROR; } ;
%%
#[cfg(test)]
fn recover(text: &str) -> (Option<usize>, String) {
    let (mut log, counted) = (Vec::new(), Rc::new(()));
    let count = parse_with(crate::tokens(text, Token::Char), &mut log, &counted, |error, log, _| {
        log.push(format!("{:?} {error}", error.span()));
    });
    assert_eq!(Rc::strong_count(&counted), 1, "every value is dropped");
    assert_eq!(log.remove(0), "begin");
    (count, log.join("; "))
}

#[cfg(test)]
fn first_error(text: &str) -> ParseError<std::fmt::Error> {
    parse(crate::tokens(text, Token::Char), &mut Vec::new(), &Rc::new(())).unwrap_err()
}

#[test]
fn recovery_drops_values_and_covers_what_it_skips() {
    let log = "2..3 syntax error, unexpected 'h', expecting 'x'; skipped 0..5 true 1";
    assert_eq!(recover("hhhxx;hhx;"), (Some(1), log.into()));
    assert_eq!(recover("hh"), (None, "2..2 syntax error, unexpected end of file, expecting 'x'".into()));
}

#[test]
fn a_lexical_error_enters_recovery() {
    assert_eq!(recover("h~;"), (Some(0), format!("1..2 {}; skipped 0..2 true 1", std::fmt::Error)));
    assert_eq!(first_error("h~").lexical(), Some(&std::fmt::Error));
}

#[test]
fn actions_steer_the_parser() {
    assert_eq!(recover("eh;"), (Some(0), "skipped 0..2 true 1".into()));
    assert_eq!(recover("mm;"), (Some(1), "0..2 two of m".into()));
    assert_eq!(recover("qq;mm;"), (None, "0..2 invalid digit found in string".into()));
    assert_eq!(recover("a;"), (None, String::new()));
    assert_eq!(recover("cy?x;"), (Some(1), String::new()));
    assert_eq!([recover("hhx;.~").0, recover("!~").0], [Some(1), Some(99)]);
}

#[test]
fn a_rule_that_fails_again_and_again_does_not_hang() {
    assert_eq!(recover("lxx").0, None);
}

#[test]
fn parse_stops_at_any_error() {
    use std::error::Error;
    let messages = ["eh;", "mm;", "a", "x"].map(|text| first_error(text).to_string());
    assert_eq!(messages, ["syntax error", "two of m", "the parse was aborted", "syntax error, unexpected 'x'"]);
    assert!(first_error("qq").source().unwrap().is::<std::num::ParseIntError>());
    let error = first_error("cy");
    assert_eq!((error.found(), error.expected()), (Some("end of file"), ["'x'", "'y'"].as_slice()));
    assert!(error.is_incomplete() && !first_error("x").is_incomplete());
}
