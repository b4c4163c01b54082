//! Random Rust expressions, made of what a generator that guessed at Rust would get wrong.

use fastrand::Rng;

/// The items that the expressions need.
pub const SUPPORT: &str = "
pub struct Words { pub r#break: i64, pub r#return: i64, pub yytext: i64, pub yynerrs: i64 }
impl Words { pub fn yyerror(&self) -> i64 { self.yynerrs } pub fn input(&self) -> i64 { self.yytext } }
pub fn r#continue(value: i64) -> i64 { value + 1 }
pub fn second<A, B>(_: A, b: B) -> B { b }
pub fn fallible(value: i64) -> Result<i64, core::fmt::Error> { Ok(value) }
macro_rules! choose { (if $test:expr => $yes:expr; or $no:expr) => { if $test { $yes } else { $no } } }
";

/// In each, `E` is a smaller expression of the type `i64`.
const FORMS: &[&str] = &[
    "(E).wrapping_add(E)",
    "{ let double = E % 9; double * r#continue(E % 9) }",
    "(|a: i64| second::<Result<u8, ()>, _>(Ok(0), a).wrapping_mul({ if a > 3 { return 7; } 2 }))(E)",
    "(|| -> Option<i64> { Some(None::<i64>? + 1) })().unwrap_or(E)",
    "{ fn inner(a: i64) -> i64 { if a % 2 == 0 { return a / 2; } a } inner(E) }",
    "{ let test = E; if test % 5 == 0 { return E; } test }",
    "'outer: { let test = E; if test % 2 == 0 { break 'outer E; } test }",
    "{ let mut n = E % 50; 'a: loop { loop { n += 3; if n % 2 == 0 { break; } if n > 9 { break 'a; } } } n }",
    "{ let mut n = 0; for i in 0..E % 5 { if i == 1 { continue; } if i == 3 { break; } n += i; } n }",
    "match E % 7 { n @ 0..=1 => n, n @2..=3 if n > 2 => -n, | 4 | 5 => E, n@_ => n + 1 }",
    "match Some(E) { all @Some(1..) => all.map_or(0, |n| n), _ => E }",
    "match [E, 1] { pair @[_, 1] => pair[0], _ => 0 }",
    "i64::from(matches!(E % 4, n @1..=2 if n > 1))",
    "{ let (r#break, r#return) = (E, 2); let w = Words { r#break, r#return, yytext: 3, yynerrs: 4 }; w.r#break ^ w.r#return ^ w.yyerror() ^ w.input() }",
    "{ let yynerrs = E; let yylineno = 1; let input = || yynerrs ^ yylineno; input() }",
    "{ let first = E; format!(\"{first}{yytext}{{$1}}\", yytext = 'x').len() as i64 }",
    "[E; 2].iter().chain(&vec![E, 1]).fold(0, |a, b| a ^ b)",
    "choose!(if E % 3 == 0 => return 11; or E)",
    "{ macro_rules! twice { (@go $e:expr) => { [$e, 1] }; ($($e:tt)*) => { twice!(@go $($e)*) } } twice!(5)[0] ^ E }",
    "(r#\"}\" $1 @2 return\"#.len() as i64 /* } ? */ ^ i64::from(b'}') ^ stringify!(return).len() as i64 ^ E)",
    "<i64 as core::ops::BitXor<i64>>::bitxor(E, { E })",
    "(if let Some(n) = Some(E).filter(|&n| n < 5) { n } else { E })",
];

/// A block of the type `i64`, which may `return` one. It reads the `i64` `INPUT`. `TRY` stands for
/// `?` in an action and for `.unwrap()` in a function. Compile it with warnings allowed.
pub fn block(rng: &mut Rng) -> String {
    format!("{{ {} }}", expression(rng, 3))
}

fn expression(rng: &mut Rng, depth: usize) -> String {
    if depth == 0 {
        let leaves = ["INPUT", "INPUT", "3_i64", "(-INPUT)", "fallible(INPUT)TRY"];
        return rng.choice(leaves).expect("there are some").to_owned();
    }
    let mut pieces = rng.choice(FORMS).expect("there are some").split('E');
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let smaller = rng.usize(..depth);
        text += &format!("({}){piece}", expression(rng, smaller));
    }
    text
}
