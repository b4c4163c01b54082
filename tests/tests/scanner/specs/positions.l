%option positions token-type="()" extra-type="Vec<std::ops::Range<Position>>"
%x TEXT
%%
[a-zž🦀]+        return;
"+"[a-zž\n]*     { yymore(); yyextra.push(yyspan); }
"*"\n?           { yymore(); return; }
"-"[a-zž\n]*     { yyextra.push(yyspan); yyless(yytext.chars().next().unwrap().len_utf8()); return; }
"?"[a-zž\n]+     { yyextra.push(yyspan); if yyleng < 9 { REJECT; } }
"/"/[a-zž\n]*";" return;
"#"              { while input().is_some_and(|c| c != ';') {} return; }
\"               { yy_keep_start(); BEGIN(TEXT); }
<TEXT>[^"]       ;
<TEXT>\"         { BEGIN(INITIAL); return; }
[ \n]+           ;
<*><<EOF>>       return;
%%
/// The position of `offset`, found the slow and obvious way.
fn position(input: usize, text: &str, offset: usize) -> Position {
    let before = &text[..offset];
    let column = before.rsplit('\n').next().unwrap().chars().count() + 1;
    Position { input, offset, line: before.matches('\n').count() + 1, column }
}

/// Texts of these pieces, some of which repeat long enough to fill a line or a stream's window.
fn texts(pieces: &[&str]) -> Vec<String> {
    let mut seed = 1_u32;
    let mut below = |bound: usize| {
        seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        (seed >> 8) as usize % bound
    };
    let mut piece = || pieces[below(pieces.len())].repeat(if below(400) == 0 { 1100 } else { 1 });
    (0..60).map(|_| (0..60).map(|_| piece()).collect()).collect()
}

#[test]
fn every_span_has_the_lines_and_columns_of_its_offsets() {
    for text in texts(&["ab", "ž", "🦀", "€", " ", "\n", "\n", "\r", "+", "*", "-", "?", "/", ";", "#", "\""]) {
        let mut scanner = Scanner::new(&text);
        let items: Vec<_> = scanner.by_ref().map(|(_, span)| span).collect();
        assert_eq!(items.last().unwrap().end.offset, text.len());
        for span in items.iter().chain(scanner.extra()) {
            assert!(span.start <= span.end);
            assert_eq!(*span, position(0, &text, span.start.offset)..position(0, &text, span.end.offset));
        }
    }
}

#[test]
fn a_position_prints_as_line_and_column_and_starts_at_one() {
    let end = Scanner::new("\n žž").next().unwrap().1.end;
    assert_eq!((format!("{end:>4}"), usize::from(end)), (" 2:4".into(), 6));
    assert_eq!(Position::default(), Scanner::new("a").next().unwrap().1.start);
    assert_eq!(std::collections::HashSet::from([end, end]).len(), 1);
}

// It would take minutes if each longer token were read again from its start.
#[test]
fn a_token_that_grows_is_read_once() {
    let spans: Vec<_> = Scanner::new(&"*\n".repeat(100_000)).map(|(_, span)| span).collect();
    assert_eq!((spans[99_999].start.line, spans[99_999].end.line), (1, 100_001));
}
