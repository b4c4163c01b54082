/* Groups, and the library's rules for a symbol between others. */
%token <u32> N
%token <String> WORD
%type <u32> sum
%type <Vec<(String, Option<u32>)>> fields
%type <String> shown
%start sum fields shown
%left '+' '-'
%left '*'
%%
sum : N
    | delimited('(', sum, ')')
    | sum ('+' | '-')[sign] sum   { if @sign.start == 1 { $1 + $3 } else { $1 + $3 + 100 } }
    | sum ('*' sum)               { $1 * $2 }
    ;
fields : preceded('{', terminated(separated_trailing_list(',', (WORD ((':' | '=') N)?)), '}')) ;
shown : 'a' (N WORD | '!' N WORD)+                      { format!("{:?} {:?}", $2, @2) }
      /* Before an action a group is on the stack, where the action can change it. */
      | 'b' (N ',' N) { $2.0 += 1; } (N | WORD | )      { format!("{:?} {:?}", $2, @4) }
      | 'c' (N | WORD WORD) { } (N | WORD)* (';' | ) N  { format!("{}", $6) }
      ;
%%
#[cfg(test)]
fn tokens(text: &str) -> impl Iterator<Item = crate::Item<Token>> {
    crate::tokens(text, |c| match c.to_digit(10) {
        Some(digit) => Token::N(digit),
        None if c.is_uppercase() => Token::WORD(c.to_string()),
        None => Token::Char(c),
    })
}

#[test]
fn a_group_passes_on_precedence_and_has_a_span() {
    assert_eq!(parse_sum(tokens("1+2*3")).unwrap(), 7);
    assert_eq!(parse_sum(tokens("2*3-(1)")).unwrap(), 107);
}

#[test]
fn a_list_may_end_in_one_separator() {
    let fields = |text| parse_fields(tokens(text)).map(|list| format!("{list:?}")).ok();
    assert_eq!(fields("{}").unwrap(), "[]");
    assert_eq!(fields("{A:1,B,C=2,}").unwrap(), r#"[("A", Some(1)), ("B", None), ("C", Some(2))]"#);
    assert_eq!((fields("{,}"), fields("{A,,}")), (None, None));
}

#[test]
fn several_values_make_a_tuple_and_unused_ones_may_differ() {
    let shown = |text| parse_shown(tokens(text)).unwrap();
    assert_eq!(shown("a1X!2Y"), r#"[(1, "X"), (2, "Y")] 1..6"#);
    assert_eq!(shown("b1,2X"), "(2, 2) 4..5");
    assert_eq!(shown("b1,2"), "(2, 2) 4..4");
    assert_eq!([shown("cXY1Z;3"), shown("c124")], ["3", "4"]);
}
