/* Options, lists, rules with parameters, `%inline`, and several start symbols. */
%token <u32> N
%start lists pairs sum
%type <String> lists pairs
%type <(K, V)> pair
%type <Vec<X>> bracketed
%type <u32> sum
%type <(fn(u32, u32) -> u32, usize)> operator
%type <Option<X>> maybe
%left '+'
%left '*'
%%
lists : '-'? N* ';' 'x'+ bracketed(N) separated_nonempty_list('.', bracketed('y')?)
        { format!("{:?} {:?} {} {:?} {:?}", $1, $2, $4.len(), $5, $6) } ;
pairs : pair(N, pair(N, 'x')) maybe(N) maybe('y') N { format!("{:?} {:?} {:?} {:?} {:?}", $1, $2, $3, @2, @3) } ;
sum   : N | sum operator sum { ($2.0)($1, $3) + 100 * $2.1 as u32 } ;

bracketed(X) : '[' separated_list(',', X) ']' { $2 } ;
pair(K, V)   : K ':' V {
                   // A comment and a line break in an action that is copied.
                   ($K, $V)
               } ;
%inline operator : '+' { (|a, b| a + b, 0) } | '*' { (|a, b| a * b, @1.start) } ;
%inline maybe(X) : %empty { None } | X { Some($1) } ;
%%
#[cfg(test)]
fn tokens(text: &str) -> impl Iterator<Item = crate::Item<Token>> {
    crate::tokens(text, |c| c.to_digit(10).map_or(Token::Char(c), Token::N))
}

#[test]
fn options_and_lists() {
    assert_eq!(parse(tokens("-12;xx[3,4][y].")).unwrap(), "Some(()) [1, 2] 2 [3, 4] [Some([()]), None]");
    assert_eq!(parse_lists(tokens(";x[]")).unwrap(), "None [] 1 [] [None]");
    assert!(parse_lists(tokens(";[]")).is_err() && parse_lists(tokens(";x[1,]")).is_err());
}

#[test]
fn inline_rules_need_no_lookahead_of_their_own() {
    assert_eq!(parse_pairs(tokens("1:2:x 3")).unwrap(), "(1, (2, ())) None None 5..5 5..5");
    assert_eq!(parse_pairs(tokens("1:2:x 3 y 4")).unwrap(), "(1, (2, ())) Some(3) Some(()) 6..7 8..9");
}

#[test]
fn inline_rules_bring_their_precedence() {
    assert_eq!(parse_sum_with(tokens("1+2*3+4"), |error| panic!("{error}")), Some(311));
}
