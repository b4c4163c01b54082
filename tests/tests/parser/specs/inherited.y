/* Values and spans under a rule. */
%parse-param { out: &mut Vec<String> }
%token <char> NAME
%type <String> class kind
%%
declaration : class kind names | '(' class class names ')' ;
class : 'g' { "global".into() } | 'l' { "local".into() } ;
kind  : 'i' { "int".into() } ;
names : NAME            { out.push(format!("{} {} {} {:?}", $<String>-1, $0, $1, @0)); }
      | names ',' { $<String>0.push('+'); } NAME { out.push(format!("{} {}", $<String>0, $4)); }
      ;
%%
#[test]
fn values_under_a_rule_are_read_and_changed_in_place() {
    let mut out = Vec::new();
    for text in ["g i X, Y, Z", "(l g X)"] {
        let token = |c: char| if c.is_uppercase() { Token::NAME(c) } else { Token::Char(c) };
        parse(crate::tokens(text, token), &mut out).unwrap();
    }
    assert_eq!(out, ["global int X 2..3", "int+ Y", "int++ Z", "local global X 3..4"]);
}
