/* `YYUNDEF`, and tokens from several inputs. */
%type <core::ops::Range<usize>> s
%%
s : 'a' YYUNDEF { @$ } ;
%%
#[test]
fn yyundef_is_any_token_that_no_rule_has_but_no_lexical_error() {
    let span = |text| parse(crate::tokens(text, Token::Char)).ok();
    assert_eq!(["ax", "aλ", "aa", "a~"].map(span), [Some(0..2), Some(0..3), None, None]);
}

#[test]
fn a_span_never_starts_after_its_end() {
    let tokens = [('a', 90..91), ('x', 3..4)].map(|(c, span)| (Ok::<_, ()>(Token::Char(c)), span));
    assert_eq!(parse(tokens).unwrap(), 90..90);
}
