/* Rules that take the end of the input, which can be shifted again and again. */
%define api.push-pull both
%start block pair
%%
block : '{' lines '}' ;
lines : %empty | lines 'x' eol | lines error eol ;
eol   : ';' | YYEOF ;
pair  : 'a' eol 'b' eol ;
%%
#[test]
fn shifting_the_end_is_no_advance_for_recovery() {
    let mut errors = 0;
    assert_eq!(parse_with(crate::tokens("{x", Token::Char), |_| errors += 1), None);
    assert_eq!(errors, 1);
}

#[test]
fn an_input_can_finish_only_if_the_end_leads_to_acceptance() {
    let mut parser = PairParser::new();
    let mut can_finish = |item| parser.push(item).is_ok() && parser.can_finish();
    let answers: Vec<bool> = crate::tokens("a;b;", Token::Char).map(&mut can_finish).collect();
    assert_eq!(answers, [false, false, true, true]);
}
