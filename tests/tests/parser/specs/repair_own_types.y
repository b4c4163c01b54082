/* Repair with the user's own tokens, positions, errors and type parameters, and without a window. */
%define parse.recovery repair
%define parse.repair.window 0
%define api.token.type {Lexeme<N>}
%define api.position.type {(u8, u8)}
%define api.error.type {&'static str}
%define api.generics {N: Default + core::ops::Add<Output = N>}
%parse-param { sums: &core::cell::Cell<u8> }
%{
pub enum Lexeme<N> {
    Number { value: N, _radix: u8 },
    Plus,
    End,
}
%}
%token <N> NUMBER
%token Plus "+" End ";"
%pattern NUMBER { Lexeme::Number { value: $$, .. } }
%type <N> sums sum
%%
sums : sum ";"          { sums.set(1); }
     | sums sum ";"     { sums.set(sums.get() + 1); if sums.get() > 2 { yyerror("enough"); } $1 + $2 }
     ;
sum  : NUMBER | sum "+" NUMBER { $1 + $3 } ;
%%
#[test]
fn each_token_is_parsed_before_the_next_is_read() {
    let (sums, mut seen, mut errors) = (core::cell::Cell::new(0), Vec::new(), Vec::new());
    let tokens = "1;2;3+;".bytes().zip(0..).map(|(byte, column)| {
        seen.push(sums.get());
        let number = || Lexeme::Number { value: u64::from(byte - b'0'), _radix: 10 };
        let token = match byte { b'+' => Lexeme::Plus, b';' => Lexeme::End, _ => number() };
        (Ok::<_, u8>(token), (1, column)..(1, column + 1))
    });
    assert_eq!(parse_with(tokens, &sums, |error, _| errors.push(error)), Some(6));
    assert_eq!(seen, [0, 0, 1, 1, 2, 2, 2]);
    assert_eq!(errors[0].edits().len(), 1);
    assert_eq!((errors.len(), errors[1].action_error()), (2, Some(&"enough")));
    assert_eq!(errors.clone(), errors);
}
