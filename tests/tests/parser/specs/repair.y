/* Repair, through every way to parse. Each character is a token. */
%define parse.recovery repair
%define api.push-pull both
%{
#[derive(Clone, Debug, PartialEq)]
pub struct Letter(char);
%}
%token <Letter> NAME
%token <u32> DIGIT
%missing NAME { Letter('?') }
%describe "a name" NAME
%describe "a digit" DIGIT
%describe "an expression" expr
%type <Vec<(char, u32)>> list
%type <u32> expr term
%%
list : %empty                   { Vec::new() }
     | list NAME '=' expr ';'   { $1.push(($2.0, $4)); }
     | list '!'                 { YYABORT; }
     ;
expr : term | expr '+' term     { $1 + $3 } ;
term : DIGIT | '(' expr ')'     { $2 } ;
%%
#[cfg(test)]
mod tests {
    use core::task::Poll;

    use super::*;

    fn tokens(text: &str) -> impl Iterator<Item = crate::Item<Token>> {
        crate::tokens(text, |it| match it {
            'a'..='z' => Token::NAME(Letter(it)),
            _ => it.to_digit(10).map_or(Token::Char(it), Token::DIGIT),
        })
    }

    type Mended = (Option<Vec<(char, u32)>>, Vec<String>);

    fn told(error: &ParseError<core::fmt::Error>) -> String {
        format!("{:?} {error}", error.span())
    }

    fn pulled(text: &str) -> Mended {
        let mut errors = Vec::new();
        (parse_with(tokens(text), |error| errors.push(told(&error))), errors)
    }

    fn pushed(text: &str) -> Mended {
        let (mut parser, mut errors) = (Parser::new(), Vec::new());
        for token in tokens(text) {
            assert_eq!(parser.push_with(token, |error| errors.push(told(&error))), Poll::Pending);
        }
        (parser.finish_with(|error| errors.push(told(&error))), errors)
    }

    #[track_caller]
    fn check(text: &str, value: &[(char, u32)], errors: &[&str]) {
        assert_eq!(pulled(text), (Some(value.to_vec()), errors.iter().map(|it| (*it).to_owned()).collect()));
        assert_eq!(pushed(text), pulled(text));
    }

    #[test]
    fn actions_see_the_mended_tokens() {
        check("", &[], &[]);
        check("a=1 b=2;", &[('a', 1), ('b', 2)], &["3..3 missing `;`"]);
        check("a=1;=2;", &[('a', 1), ('?', 2)], &["4..4 missing name"]);
        check("a=;", &[('a', 0)], &["2..2 missing expression"]);
        check("a=4);", &[('a', 4)], &["3..4 stray `)`"]);
        check("a=4;$", &[('a', 4)], &["4..5 stray `$`"]);
        check("a=((1", &[('a', 1)], &["5..5 missing `)`, `)` and `;`"]);
    }

    #[test]
    fn an_error_tells_its_edits_and_what_was_opened() {
        let (text, mut errors) = ("a=1;\nb=(2+3;", Vec::new());
        parse_with(tokens(text).filter(|token| token.1 != (4..5)), |error| errors.push(error));
        let [error] = &errors[..] else { panic!("{errors:?}") };
        assert_eq!(error.edits(), [Edit::Insert { at: 11, token: "')'" }]);
        assert_eq!((error.opened(), error.found(), error.expected()), (Some(7..8), Some("';'"), &["'+'", "')'"][..]));
        assert!(error.render("t", text).starts_with("t:2:7: error: missing `)`\n2 | b=(2+3;\n  |       ^\nt:2:3: note"));
    }

    #[test]
    fn each_lexical_error_is_reported() {
        let mut lexical = Vec::new();
        let value = parse_with(tokens("a=~~1;~"), |error| lexical.extend(error.lexical().map(|_| error.span())));
        assert_eq!((value, lexical), (Some(vec![('a', 1)]), vec![2..3, 3..4, 6..7]));
    }

    #[test]
    fn an_error_may_stand_anywhere_in_a_long_input() {
        let line = "a=(1+(2))+3;";
        for before in (0..1300).step_by(37) {
            let text = line.repeat(120);
            let text = format!("{}{}", &text[..before], &text[before + 1..]);
            let mended = pulled(&text);
            assert_eq!((mended.0.as_ref().map(Vec::len), mended.1.len()), (Some(120), 1));
            assert_eq!(pushed(&text), mended);
        }
        assert_eq!(pulled(&format!("a={}7", "(".repeat(3000))).0, Some(vec![('a', 7)]));
    }

    #[test]
    fn parse_stops_at_the_first_error_and_an_action_can_end_any_parse() {
        let error = parse(tokens("a=(1;")).unwrap_err();
        assert_eq!((told(&error), error.opened()), ("4..5 expected `)` or `+`, found `;`".to_owned(), Some(2..3)));
        assert!(error.edits().is_empty());
        assert_eq!(pulled("a=1;!a=2;"), (None, Vec::new()));
    }

    #[test]
    fn a_push_parser_may_repair_only_some_of_its_input() {
        let (mut parser, mut errors) = (Parser::new(), 0);
        for token in tokens("a=(1") {
            parser.push(token).unwrap();
        }
        for token in tokens("+2);") {
            assert!(!parser.can_finish());
            _ = parser.push_with(token, |_| errors += 1);
        }
        assert!(parser.can_finish());
        for token in tokens("b=2") {
            parser.push(token).unwrap();
        }
        assert_eq!((parser.finish_with(|_| errors += 1), errors), (Some(vec![('a', 3), ('b', 2)]), 1));
    }
}
