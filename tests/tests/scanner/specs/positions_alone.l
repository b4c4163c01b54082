%option positions token-type="()"
%%
[a-zž🦀]+        return;
"-"[a-zž\n]*     { yyless(1); return; }
"#"[^;]*";"      return;
"="              { input(); return; }
[ \n]+           ;
%%
#[test]
fn a_scanner_that_never_goes_back_has_true_positions_too() {
    let pieces = ["ab", "ž", "🦀", "€", " ", "\n", "-", "#", ";", "=", &"x".repeat(70), &"ž".repeat(31)];
    let text: String = (0..3000).map(|index| pieces[index * index / 7 % pieces.len()]).collect();
    let mut truth = std::collections::BTreeMap::new();
    let (mut line, mut column) = (1, 1);
    for (offset, character) in text.char_indices().chain([(text.len(), ' ')]) {
        truth.insert(offset, Position { input: 0, offset, line, column });
        (line, column) = if character == '\n' { (line + 1, 1) } else { (line, column + 1) };
    }
    let spans: Vec<_> = Scanner::new(&text).map(|(_, span)| span).collect();
    assert!(spans.len() > 500 && line > 50);
    spans.iter().for_each(|span| assert_eq!(*span, truth[&span.start.offset]..truth[&span.end.offset]));
}
