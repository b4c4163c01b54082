%option stream positions token-type="()" extra-type="Vec<String>"
%%
[a-zž]+          return;
"<"[a-zž\n-]*    { yytext[1..].chars().rev().for_each(|c| unput(c)); }
"-"[a-zž\n]*     { yytext[1..].chars().rev().for_each(|c| unput(c)); return; }
"="              { if let Some(next) = input() { unput(next); } return; }
"@"              { "x\nyy".chars().rev().for_each(|c| unput(c)); }
"+"              yymore();
\"               yy_keep_start();
"("              { yyextra.push("ž\n\" a\"".repeat(yyextra.len() % 3)); yypush_buffer_state(yy_scan_string(yyextra.last().unwrap())); }
"|"              yyrestart(&b" b"[..]);
[ \n]+           ;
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

fn scanner(text: &str) -> Scanner<'_> {
    let reader = std::io::BufReader::with_capacity(1 + text.len() % 19, text.as_bytes());
    Scanner::from_reader_with_extra(reader, vec![text.to_owned()])
}

fn spans(text: &str) -> String {
    let shown = |(_, span): (_, std::ops::Range<Position>)| format!("{} {}-{}", span.start.input, span.start, span.end);
    scanner(text).map(shown).collect::<Vec<_>>().join(", ")
}

#[test]
fn text_that_is_put_back_or_pushed_has_its_true_positions() {
    for text in texts(&["ab", "ž", " ", "\n", "<", "-", "=", "\"", "(", "!"]) {
        let mut scanner = scanner(&text);
        while let Some((_, span)) = scanner.next() {
            let input = span.start.input;
            let at = |offset| position(input, &scanner.extra()[input], offset);
            assert!(span.start <= span.end);
            assert_eq!(span, at(span.start.offset)..at(span.end.offset));
        }
    }
}

#[test]
fn no_span_starts_after_its_end_whatever_is_put_back() {
    for text in texts(&["a", "ž", " ", "\n", "<", "-", "=", "@", "+", "\"", "("]) {
        for (_, std::ops::Range { start, end }) in scanner(&text) {
            assert!(start.input == end.input && start.offset <= end.offset && start <= end);
        }
    }
}

#[test]
fn the_real_text_after_new_text_keeps_its_place() {
    assert_eq!(spans("\n    @ a\nb"), "0 2:2-2:3, 0 2:4-2:6, 0 2:7-2:8, 0 3:1-3:2");
}

#[test]
fn each_input_has_a_number_and_no_span_crosses_into_one() {
    assert_eq!(spans("\n  \"( c|"), "1 1:1-1:2, 1 2:1-2:4, 0 2:6-2:7, 2 1:2-1:3");
}
