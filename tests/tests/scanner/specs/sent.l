%option stream send bytes positions token-type="u8" error-type="String"
%%
[0-9]     return yytext[0];
"!"       Err("stop")?;
\n
%%
use std::error::Error;
use std::io::{self, BufReader, Read};

struct Broken;

impl Read for Broken {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> { Err(io::Error::other("gone")) }
}

#[test]
fn a_stream_goes_to_another_thread_with_its_own_errors() {
    let scanner = Scanner::from_reader(BufReader::new(b"1\n\xc5\xbe!".chain(Broken)));
    let items: Vec<_> = std::thread::spawn(|| scanner.collect()).join().unwrap();
    let shown = |(item, span): &(Result<u8, LexError>, std::ops::Range<Position>)| {
        format!("{} {}", span.start, item.clone().map_or_else(|it| it.to_string(), |it| it.to_string()))
    };
    let expected = ["1:1 49", r"2:1 unexpected byte '\xc5'", r"2:2 unexpected byte '\xbe'", "2:3 stop", "2:4 gone"];
    assert_eq!(items.iter().map(shown).collect::<Vec<_>>(), expected);
    let error: Box<dyn Error + Send + Sync> = items[4].0.clone().unwrap_err().into();
    assert!(error.source().unwrap().is::<io::Error>());
}
