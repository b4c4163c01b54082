//! The oddities of the `.l` format, seen through the matches of the automaton.

use rlex::Options;
use rlex::rules::ConditionId;
use ryacc_spec::{Diagnostics, Source};

/// Each match as its rule's number and its text, from the spec's last start condition.
fn scan(spec: &str, text: &str) -> String {
    let (source, mut report) = (Source::new("a.l", spec), Diagnostics::new());
    let analysis = rlex::analyse(&source, &Options::default(), &mut report);
    let analysis = analysis.unwrap_or_else(|| panic!("{}", report.render(&source, false)));
    let matches =
        analysis.scan(text.as_bytes(), ConditionId::new(analysis.rules.conditions.len() - 1));
    let shown =
        matches.map(|(rule, span)| format!("{rule}{}", text.as_bytes()[span].escape_ascii()));
    shown.collect::<Vec<_>>().join(" ")
}

#[test]
fn the_directives_of_old_lexes_are_read() {
    let spec = "%e 2000\n%p 5000\n%array\n%pointer\n\x0c\n#line 3\n%START A\n%X B, C /* c */\n%% text\n<B,C>a\n";
    assert_eq!(scan(spec, "ab"), "1a 0b");
}

#[test]
fn options_stand_several_to_a_line_and_no_turns_them_round() {
    let spec = "%option prefix = \"x\" c++ nocase-sensitive outfile=lex.c noyyget_in // c\n%%\na\n";
    assert_eq!(scan(spec, "A"), "1A");
    assert_eq!(scan("%option caseless nononocaseless\n%%\na\n", "A"), "0A");
}

#[test]
fn the_end_of_a_c_action_is_found() {
    let spec = r#"%{
#if 0
it's "open
#endif
%}
%%
  int local; /* don't
 stop */
a  { f('}', "{", '"'); /* } /* */
#if A
   g('\'');
#endif
   } h();
b  if (x) {
     y++; // it's }
   }
c  %{ } %}
   /* a comment */
d  | /* the same */
   e  ;
"#;
    assert_eq!(scan(spec, "abcde"), "1a 2b 3c 4d 5e");
}

#[test]
fn the_end_of_a_rust_action_is_found() {
    let spec =
        "%%\na { 'l: loop { f::<'a>('{', r#\"\"}\"#); } /* /* } */ } */ }\nb f(\"\n\",\n1);\nc\n";
    assert_eq!(scan(spec, "abc"), "1a 2b 3c");
}

#[test]
fn a_definition_is_a_group_unless_it_has_an_anchor() {
    assert_eq!(scan("d a|b /* c */\n%%\nx{d}+\n", "xab"), "1xab");
    assert_eq!(scan("first ^a\nlast b$\n%%\n{first}\n{last}\n", "aabb\n"), "1a 0a 0b 2b 0\\n");
    assert_eq!(scan("d a b\nunused [\n%%\n(?ix: {d}\n c )\n", "ABC"), "1ABC");
}

#[test]
fn the_older_lexes_bind_counts_and_definitions_loosely() {
    assert_eq!(scan("%option posix-compat\n%%\nab{2}\n", "abab"), "1abab");
    assert_eq!(scan("%option lex-compat\nd ab\n%%\n{d}+\n", "abbab"), "1abb 1ab");
}

#[test]
fn a_high_escape_makes_a_byte_scanner() {
    assert_eq!(scan("%%\n.\n", "ž"), r"1\xc5\xbe");
    assert_eq!(scan("%%\n\\377\n.\n", "ž"), r"2\xc5 2\xbe");
    assert_eq!(scan("%option bytes\n%%\nž+\n[é]\n", "žžé"), r"1\xc5\xbe\xc5\xbe 2\xc3 2\xa9");
}

#[test]
fn trailing_context_splits_at_the_longest_head_and_never_loops() {
    assert_eq!(scan("%%\nzx*/xy*\n", "zxxy"), "1zx 0x 0y");
    assert_eq!(scan("%%\na*/b\nb\n", "bab"), "1 2b 1a 1 2b");
    assert_eq!(scan("%%\n^$\n", "a\n\n"), "0a 0\\n 1 0\\n");
}

#[test]
fn keywords_are_found_without_states_of_their_own() {
    let spec = "%%\nif\nelse\n(?i:while)\nfor|do\n[a-zA-Z]+\n";
    assert_eq!(scan(spec, "if WHILE do done"), "1if 0  3WHILE 0  4do 0  5done");
    let analysis =
        rlex::analyse(&Source::new("a.l", spec), &Options::default(), &mut Diagnostics::new());
    assert_eq!(analysis.unwrap().machine.dfa.state_count(), 3);
}

#[test]
fn a_brace_after_conditions_opens_a_group_unless_it_holds_a_name() {
    assert_eq!(scan("%x S\nd z\n%%\n<S>{\"x\" ;\n}\n<S>{y ;\n}\n<S>{d} ;\n", "xyz"), "1x 2y 3z");
}

#[test]
fn unions_and_counts_mean_what_they_say_where_flex_errs_or_refuses() {
    assert_eq!(scan("%%\n[x]{+}[^y]\n", "xyz"), "1x 0y 1z");
    assert_eq!(scan("%%\nba{0}\nca{0,}\n", "bacaa"), "1b 0a 2caa");
}
