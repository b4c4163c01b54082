/* The variants of `Token`, and names that try to break out of the generated code. */
%{
pub struct Opaque;
%}
%token fn Self Char a.b a-b a_b type "\"*/ \\ {}\u{202e}" žába
%token <Opaque> OPAQUE
%left UNUSED
%%
all : fn Self Char a.b a-b a_b "==" "else if" '\'' '"' type žába ;
%%
#[test]
fn variants_are_the_names_made_fit_for_rust() {
    use Token::*;
    let tokens = [r#fn, Self_, Char_, a_b_, a_b__, a_b, EQUAL_EQUAL, ELSE_IF, Char('\''), Char('"'), OPAQUE(Opaque)];
    let error = parse(tokens.map(|token| (Ok::<_, std::fmt::Error>(token), 0..0))).unwrap_err();
    assert_eq!(error.to_string(), "syntax error, unexpected OPAQUE, expecting \"*/ \\ {}\u{202e}");
}
