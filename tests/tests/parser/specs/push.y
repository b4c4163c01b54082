/* The push parser. */
%define api.push-pull both
%parse-param { seen: &mut Vec<&'input str> } { scale: usize }
%token <&'input str> WORD
%start words one_word
%type <usize> words one_word
%%
words    : %empty           { 0 }
         | words WORD ';'   { seen.push($2); $1 + scale }
         | words error ';'
         | words '.'        { YYACCEPT; }
         ;
one_word : WORD             { $1.len() } ;
%%
#[cfg(test)]
fn item(text: &str) -> crate::Item<Token<'_>> {
    (Ok(if text.len() == 1 { Token::Char(text.as_bytes()[0].into()) } else { Token::WORD(text) }), 0..0)
}

#[test]
fn actions_run_as_soon_as_their_tokens_are_pushed() {
    let (mut parser, mut seen) = (Parser::new(), Vec::new());
    assert!(parser.can_finish());
    assert_eq!(parser.push(item("one"), &mut seen, 10).unwrap(), None);
    assert!(!parser.can_finish());
    assert_eq!(parser.push(item(";"), &mut seen, 10).unwrap(), None);
    assert_eq!(seen, ["one"]);
    assert_eq!(parser.finish(&mut seen, 10).unwrap(), 10);
}

#[test]
fn a_parser_starts_anew_after_an_error_or_an_end() {
    let (mut parser, mut seen) = (WordsParser::default(), Vec::new());
    parser.push(item("one"), &mut seen, 1).unwrap();
    assert_eq!(parser.push(item("two"), &mut seen, 1).unwrap_err().expected(), ["';'"]);
    assert_eq!(parser.push(item("."), &mut seen, 1).unwrap(), Some(0));
    let mut parser = OneWordParser::new();
    assert!(parser.finish(&mut seen, 1).unwrap_err().is_incomplete());
    parser.push(item("four"), &mut seen, 1).unwrap();
    assert_eq!(parser.finish(&mut seen, 1).unwrap(), 4);
}

#[test]
fn recovery_spans_pushes() {
    let (mut parser, mut seen, mut errors) = (Parser::new(), Vec::new(), 0);
    for text in ["one", "two", "three", ";", "four", ";"] {
        assert!(parser.push_with(item(text), &mut seen, 1, |_, _, _| errors += 1).is_pending());
    }
    assert_eq!(parser.finish_with(&mut seen, 1, |_, _, _| errors += 1), Some(1));
    assert_eq!((errors, seen), (1, vec!["four"]));
}
