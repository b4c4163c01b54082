%option stream token-type="String" yylineno
%%
"@"[0-9]+    { for _ in 0..yytext[1..].parse()? { unput('ž'); } return yytext.to_owned(); }
"&"          { yymore(); unput('b'); unput('a'); }
"="          { let next = input(); next.into_iter().for_each(|c| unput(c)); return format!("{next:?}"); }
"%"          while input().is_some_and(|c| c != ';') {}
"$"          { unput('#'); unput('\n'); }
^"#"         return format!("directive {yylineno}");
"<"[^>]*">"  { yypush_buffer_state(yy_scan_string(yytext[1..yyleng - 1].replace('(', "<").replace(')', ">"))); return "push".into(); }
"|"          yyrestart(&b"anew"[..]);
"^"          yyrestart(&b"A"[..]);
[a-zž]+      return yytext.to_owned();
[A-Z]+       return format!("{yytext}{yylineno}");
[ \n]
%%
use std::error::Error;
use std::io::{self, BufReader, Read};

fn words(text: impl AsRef<[u8]>) -> String {
    let with = |capacity| {
        let scanner = Scanner::from_reader(BufReader::with_capacity(capacity, text.as_ref()));
        let word = |(token, span): (Result<String, LexError>, _)| {
            format!("{} {span:?}", token.unwrap_or_else(|it| it.unmatched().unwrap().into()))
        };
        scanner.map(word).collect::<Vec<_>>().join(", ")
    };
    (1..6).for_each(|capacity| assert_eq!(with(capacity), with(4096)));
    with(4096)
}

#[test]
fn each_invalid_byte_is_unmatched() {
    assert_eq!(words(b"a\xffb\xe2\x82c\xc5"), "a 0..1, � 1..2, b 2..3, � 3..4, � 4..5, c 5..6, � 6..7");
    assert_eq!(words(b"%\xff\xc5;a"), "a 4..5");
}

#[test]
fn unput_takes_more_text_than_was_read_and_spans_go_on_truly() {
    assert_eq!(words("@3x y"), "@3 0..2, žžžx 0..3, y 4..5");
    assert!(words("@50000 y").ends_with("ž 0..6, y 7..8"));
    assert_eq!(words("žž&c"), "žž 0..4, &abc 2..6");
    assert_eq!(words("a\n\n$"), "a 0..1, directive 3 3..4");
}

#[test]
fn unput_undoes_input() {
    assert_eq!(words("=ž="), "Some('ž') 0..1, ž 1..3, None 3..4");
}

#[test]
fn an_included_text_has_its_own_lines_and_offsets_and_no_token_crosses_its_end() {
    assert_eq!(words("\nA<B\n(c)D>E"), "A2 1..2, push 2..10, B1 0..1, push 2..5, c 0..1, D2 5..6, E3 10..11");
    assert_eq!(words("a|b"), "a 0..1, anew 0..4");
    assert_eq!(words("\nA^"), "A2 1..2, A1 0..1");
}

/// Gives one piece for each read, and then an error.
struct Pieces(Vec<io::Result<&'static str>>);

impl Read for Pieces {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        assert!(!self.0.is_empty(), "the scanner read more than it needs");
        self.0.remove(0)?.as_bytes().read(buffer)
    }
}

#[test]
fn the_scanner_reads_only_what_it_needs() {
    let mut scanner = Scanner::from_reader(BufReader::new(Pieces(vec![Ok("ab"), Ok("c\n#")])));
    assert_eq!(scanner.next(), Some((Ok("abc".into()), 0..3)));
    assert_eq!(scanner.next(), Some((Ok("directive 2".into()), 4..5)));
}

#[test]
fn a_failure_to_read_is_the_last_item() {
    let pieces = vec![Err(io::ErrorKind::Interrupted.into()), Ok("a "), Err(io::Error::other("gone"))];
    let items: Vec<_> = Scanner::from_reader(BufReader::new(Pieces(pieces))).collect();
    assert_eq!((items.len(), &items[1].1), (2, &(2..2)));
    assert!(items[1].0.as_ref().unwrap_err().source().unwrap().is::<io::Error>());
}

#[test]
fn the_window_does_not_grow_with_the_input() {
    for text in ["word ".repeat(40_000), "%skipped;".repeat(20_000) + "a", "=a ".repeat(40_000)] {
        let mut scanner = Scanner::from_reader(BufReader::with_capacity(90, text.as_bytes()));
        while scanner.next().is_some() {
            assert!(scanner.yy_engine.input.text().len() < 1000);
        }
    }
}
