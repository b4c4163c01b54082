%option token-type="u8"
%%
"<"                 return 1;
"<"+"!"             return 2;
(ab)+c|(ba)+c       return 3;
[ab]                return 4;
"/*"([^*]|"*"+[^*/])*"*"+"/"  return 5;
%%
// Each would take minutes if a failed match were tried again from every place.
#[test]
fn backing_up_far_stays_linear() {
    assert_eq!(Scanner::new(&"<".repeat(100_000)).count(), 100_000);
    assert_eq!(Scanner::new(&"ab".repeat(50_000)).count(), 100_000);
    assert_eq!(Scanner::new(&"/* ".repeat(50_000)).count(), 150_000);
}
