/* Types that differ only in their lifetimes, and lifetimes that must outlive others. */
%define api.push-pull both
%parse-param { known: &'a [&'input str] }
%token <&'input str> NAME
%token <&'static str> SIGN
%token <Vec<self::Token<'input>>> GROUP
%start name Name
%type <bool> name Name
%%
name : NAME SIGN { known.contains(&$1) } ;
Name : GROUP     { $1.is_empty() } ;
%%
#[test]
fn tokens_have_their_traits() {
    let text = String::from("x");
    let tokens = [Token::NAME(&text), Token::SIGN("+")];
    let group = Token::GROUP(tokens.to_vec());
    assert_eq!(format!("{group:?}"), r#"GROUP([NAME("x"), SIGN("+")])"#);
    assert!(group == group.clone() && tokens[0] != Token::SIGN("x"));
    let item = |token| -> crate::Item<_> { (Ok(token), 0..0) };
    assert!(parse(tokens.map(item), &["x"]).unwrap());
    let mut parser = NameParser_::default();
    parser.push(item(group), &[]).unwrap();
    assert!(!parser.finish(&[]).unwrap());
}
