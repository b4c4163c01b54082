%option token-type="&'static str"
%s STRICT
%%
if|else                 return "branch";
(?i:select|group_by)    return "sql";
NULL                    return "NULL";
null                    return "null";
^include                return "include";
<STRICT>let             return "let";
x86_64                  return "machine";
fifteen_letters         return "fifteen";
sixteen__letters        return "sixteen";
"end if"                return "end if";
[a-zA-Z_0-9\x7f]+       return "name";
[ \n]
%%
fn kinds(scanner: Scanner) -> String {
    scanner.map(|(token, _)| token.unwrap()).collect::<Vec<_>>().join(" ")
}

#[test]
fn a_keyword_is_the_whole_word_in_its_own_case() {
    let text = "if iff i IF Group_BY group\x7fby NULL null Null x86_64 end if";
    assert_eq!(kinds(Scanner::new(text)), "branch name name name sql name NULL null name machine end if");
    let text = "fifteen_letters sixteen__letters fifteen_letters_ else";
    assert_eq!(kinds(Scanner::new(text)), "fifteen sixteen name branch");
}

#[test]
fn a_keyword_counts_only_where_its_rule_is_active() {
    assert_eq!(kinds(Scanner::new("include include let")), "include name name");
    let mut scanner = Scanner::new("let if");
    scanner.begin(StartCondition::STRICT);
    assert_eq!(kinds(scanner), "let branch");
}
