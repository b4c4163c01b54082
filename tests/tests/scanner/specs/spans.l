%option token-type="String"
%x TEXT
%%
\"             { yy_keep_start(); BEGIN(TEXT); }
<TEXT>[^"\n]   ;
<TEXT>\"       { BEGIN(INITIAL); return format!("{yyspan:?}"); }
<TEXT>\n       { BEGIN(INITIAL); Err("open")?; }
"+"            yymore();
[0-9]+         { let all = yyspan; yyless(1); return format!("{all:?}>{yyspan:?}"); }
[a-z]+/"!"     return format!("{:?}", yyspan);
[ !]
<<EOF>>        return format!("end {yyspan:?}");
%%
fn items(text: &str) -> Vec<String> {
    let shown = |(item, span): (Result<String, LexError>, _)| {
        format!("{} in {span:?}", item.unwrap_or_else(|it| it.to_string()))
    };
    Scanner::new(text).map(shown).collect()
}

#[test]
fn yyspan_is_the_span_of_yytext() {
    assert_eq!(items(" 12 ab!"), ["1..3>1..2 in 1..2", "2..3>2..3 in 2..3", "4..6 in 4..6", "end 7..7 in 7..7"]);
    assert_eq!(items("++a!")[0], "0..3 in 0..3");
}

#[test]
fn the_next_token_or_error_takes_the_kept_start_and_no_later_one() {
    assert_eq!(items(" \"ab\" c!")[..2], ["4..5 in 1..5", "6..7 in 6..7"]);
    assert_eq!(items("\"a\nc!")[..2], ["open in 0..3", "3..4 in 3..4"]);
}
