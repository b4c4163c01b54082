%option stream bytes extra-type="Vec<&'static [u8]>"
%%
"+"       yypush_buffer_state(yy_create_buffer(yyextra.remove(0), YY_BUF_SIZE));
"/"       yy_switch_to_buffer(yy_scan_bytes(b"\xff"));
"^"       { unput(0xfe); unput(input().unwrap_or(b'?')); }
<<EOF>>   {
              yypop_buffer_state();
              if !YY_CURRENT_BUFFER { yyterminate(); }
          }
%%
#[test]
fn flexs_way_to_include_files_works() {
    let mut echoed = Vec::new();
    let files: Vec<&[u8]> = vec![b"b+d", b"c/lost"];
    assert_eq!(Scanner::with_extra("a+e^", files).echo_to(&mut echoed).count(), 0);
    assert_eq!(echoed, b"abc\xffde\xfe");
}
