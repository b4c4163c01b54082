//! The worked examples of the lecture's later chapters.

use crate::run;

const EXPRESSIONS: &str = "E -> T | E + T\nT -> F | T * F\nF -> ( E ) | i";

/// The answer, with each run of spaces as one and without the rules of tables.
fn answer(arguments: &[&str], input: &str) -> String {
    let outcome = run(arguments, input.as_bytes());
    assert!(!outcome.stdout.is_empty(), "{outcome:?}");
    let line = |line: &str| {
        Vec::from_iter(line.split_whitespace().filter(|it| *it != "│")).join(" ") + "\n"
    };
    outcome.stdout.lines().map(line).collect()
}

fn check(arguments: &[&str], input: &str, fragments: &[&str]) {
    let answer = answer(arguments, input);
    for fragment in fragments {
        assert!(answer.contains(fragment), "{fragment}\nis not in\n{answer}");
    }
}

#[test]
fn derivations_and_phrases() {
    let left =
        "E ⇒ E + T ⇒ T + T ⇒ F + T ⇒ i + T ⇒ i + T * F ⇒ i + F * F ⇒ i + i * F ⇒ i + i * i\n";
    check(&["derive", "-", "i+i*i"], EXPRESSIONS, &[left]);
    check(
        &["derive", "-", "i+i*i", "--rightmost"],
        EXPRESSIONS,
        &["E + T ⇒ E + T * F ⇒ E + T * i ⇒"],
    );
    check(
        &["derive", "-", "i*i+i"],
        EXPRESSIONS,
        &["\ni * i T 1\n", "simple phrases: i, i, i\nhandle: i\n"],
    );
    check(&["derive", "-", "E+T*F"], EXPRESSIONS, &["handle: T * F\n"]);
    let refusal = run(&["derive", "-", "i+*i"], EXPRESSIONS.as_bytes());
    assert!(refusal.status == 1 && refusal.stderr.contains("begins with `i + *`"));
    assert!(run(&["derive", "-", "aca"], b"S -> aS | Sa | c").stderr.contains("ambiguous"));
    assert!(run(&["parse", "lalr", "-", "aa"], b"S -> aSa | e").stderr.contains("rlab derive"));
}

#[test]
fn pushdown_automata() {
    let counter = "start p Z0\nfinal f\nδ(p, 0, Z0) = {(p, 0Z0)}\nδ(p, 0, 0) = {(p, 00)}\n\
                   δ(p, 1, 0) = {(q, ε)}\nδ(q, 1, 0) = (q, ε)\nδ(q, ε, Z0) = {(f, ε)}";
    check(
        &["pushdown", "-", "--run", "0011"],
        counter,
        &["Pushdown automaton", "⊢ (p, 1 1, 0 0 Z0)", "accepted"],
    );
    check(
        &["pushdown", "-", "--run", "011"],
        counter,
        &["no run can read `1` after 2 symbols\nrejected"],
    );

    let mirror = "start q Z\nfinal p\ntop right\nδ(q,a,e ) = {(q, a)}\nδ(q,b,e) = {(q, b)}\n\
                  δ(q,e,e) = {(q, S)} the middle\nδ(q,e,aSa) = {(q, S)}\nδ(q,e,bSb) = {(q, S)}\nδ(q,e,ZS) = {(p, e)}";
    let moves = "(q, abba, Z)\n⊢ (q, bba, Za)\n⊢ (q, ba, Zab)\n⊢ (q, ba, ZabS)\n⊢ (q, a, ZabSb)\n\
                 ⊢ (q, a, ZaS)\n⊢ (q, ε, ZaSa)\n⊢ (q, ε, ZS)\n⊢ (p, ε, ε)\n";
    check(&["pushdown", "-", "--run", "abba"], mirror, &["Extended", moves]);
}

#[test]
fn the_two_automata_of_a_grammar_are_written_as_they_are_read() {
    let expansions = "(q, i+i, E)\n⊢ (q, i+i, E+T)\n⊢ (q, i+i, T+T)\n⊢ (q, i+i, F+T)\n⊢ (q, i+i, i+T)\n⊢ (q, +i, +T)\n";
    check(
        &["pushdown", "--top-down", "-", "--run", "i+i"],
        EXPRESSIONS,
        &["δ(q, ε, F) = {(q, (E)), (q, i)}", expansions],
    );
    let reductions = "⊢ (q, #E+i, ε)\n⊢ (q, #E+F, ε)\n⊢ (q, #E+T, ε)\n⊢ (q, #E, ε)\n⊢ (r, ε, ε)\n";
    check(
        &["pushdown", "--bottom-up", "-", "--run", "i+i"],
        EXPRESSIONS,
        &["δ(q, ε, #E) = {(r, ε)}", reductions],
    );
    for construction in ["--top-down", "--bottom-up"] {
        let written = answer(&["pushdown", construction, "-"], EXPRESSIONS);
        check(
            &["pushdown", "-", "--run", "(i+i)*i"],
            &format!("# {written}"),
            &[&written, "accepted"],
        );
    }
}

#[test]
fn transducers() {
    let infix =
        "S -> i i' A | i i'\nA -> * C | + B\nB -> i i' +' A | i i' +'\nC -> i i' *' A | i i' *'";
    let arguments = ["automaton", "-", "--output", "i' +' *'", "--run", "i*i+i"];
    check(&arguments, infix, &["A/i',K/i'", "output: i' i' *' i' +'\naccepted"]);
    let no_leading_zeros = "0 1\n-> S S/ε,K/0 A/1\n* A A/0 A/1\n* K - -";
    check(
        &["automaton", "-", "--run", "00101"],
        no_leading_zeros,
        &["⊢ (A, 01, 1)", "output: 1 0 1\n"],
    );
    check(&["automaton", "-", "--run", "000"], no_leading_zeros, &["output: 0\n"]);

    let mirror = "start q\nδ(q, 0, e) = {(q, 0, -)}\nδ(q, 1, e) = {(q, 1, -)}\nδ(q, -, e) = {(p, e, -)}\n\
                  δ(p, -, 0) = {(p, e, 0)}\nδ(p, -, 1) = {(p, e, 1)}";
    check(&["pushdown", "-", "--run", "001"], mirror, &["output: 1 0 0\n"]);
    let prefix = "E -> + E E ADD | * E E MUL | i I";
    for construction in ["--top-down", "--bottom-up"] {
        let arguments = ["pushdown", construction, "-", "--output", "ADD MUL I", "--run", "+i*ii"];
        check(&arguments, prefix, &["output: I I I MUL ADD\n"]);
    }
}

#[test]
fn regular_equations_and_linear_grammars() {
    let table = "a b\n-> A A B\nB C C\n* C B C";
    let arguments = ["automaton", "-", "--equations", "--same-as", "a*b(a|b)(a(a|b)|b)*"];
    check(
        &arguments,
        table,
        &[
            "A = ε | A a\nB = A b | C a\nC = B (a|b) | C b\n",
            "A = a*\nB = a*b | C a\n",
            "\nequivalent",
        ],
    );
    let left_linear = "Z -> U0 | V1\nU -> Z1 | 1\nV -> Z0 | 0";
    assert_eq!(
        answer(&["automaton", "-", "--to-grammar"], left_linear),
        "S -> 0 V | 1 U\nZ -> 0 V | 1 U | ε\nU -> 0 Z\nV -> 1 Z\n"
    );
    check(&["automaton", "-", "--same-as", "(10)+"], left_linear, &["the automaton accepts `01`"]);
}

#[test]
fn thompsons_automaton_has_the_books_states() {
    let nfa = "→ 0 - - 1,7\n1 - - 2,4\n2 3 - -\n3 - - 6\n4 - 5 -\n5 - - 6\n6 - - 1,7\n7 8 - -\n8 - 9 -\n9 - 10 -\n* 10 - - -\n";
    check(&["automaton", "--regex", "(a|b)*abb"], "", &[nfa, "→ A B C { 0, 1, 2, 4, 7 }"]);
}

#[test]
fn first_of_a_string_and_the_rounds() {
    let rules = "E -> T Z\nZ -> + T Z | e\nT -> F D\nD -> * F D | e\nF -> ( E ) | a";
    check(
        &["sets", "-", "--first", "DZ"],
        rules,
        &["FIRST(D Z) = { *, +, ε }", "FOLLOW(D) = { ), +, ε }"],
    );
    check(&["sets", "-", "--steps"], rules, &["round 3\n", "Z { } { ε } { ), ε }\n"]);
}

#[test]
fn longer_lookahead_from_the_bottom_up() {
    let rules = "S -> A y a | B y b\nA -> x\nB -> x";
    check(
        &["classify", "-", "-k", "2"],
        rules,
        &["\nLR(1): no", "SLR(2): yes\nLALR(2): yes\nLR(2): yes\n"],
    );
    check(
        &["table", "lalr", "-", "-k", "2"],
        rules,
        &["A → x •, y a\nB → x •, y b\n", " 0 conflicts"],
    );
    check(&["parse", "lr1", "-", "xyb", "-k", "2"], rules, &["rules: 4 2\n"]);
    let merged = "S -> a A z p | a B z q | b A z q | b B z p\nA -> x\nB -> x";
    check(&["classify", "-", "-k", "2"], merged, &["LALR(2): no, reduce/reduce", "\nLR(2): yes"]);
}

#[test]
fn inherited_attributes_make_a_number() {
    let rules = "C → d Z  Z.value = ord(d.code) – ord(‘0’)\n\
                 Z0 → d Z1  Z1.value = Z0.value * 10 + ord(d.code) – ord(‘0’)\n\
                 Z → e out out.value = Z.value";
    let fragments = ["S-attributed: no", "L-attributed: yes", "Z[5] value=23", "output: out(235)"];
    check(&["attributes", "-", "d:2 d:3 d:5", "--output", "out"], rules, &fragments);
}

#[test]
fn an_assignment_becomes_postfix_instructions_either_way() {
    let top_down = "1. S → i TA = E ST  TA.adr ← i.adr\n2. E → T E'\n3. E' → + T ADD E'\n4. E' → e\n5. T → i TA DR  TA.adr ← i.adr";
    let bottom_up = "S → L = E ST\nL → i TA { TA.adr = i.adr }\nE → E + T ADD | T\nT → i TA DR { TA.adr = i.adr }";
    for (rules, class) in [(top_down, "S-attributed: no"), (bottom_up, "S-attributed: yes")] {
        let arguments = ["attributes", "-", "i:10 = i:20 + i:30", "--output", "TA DR ST ADD"];
        check(&arguments, rules, &[class, "output: TA(10) TA(20) DR TA(30) DR ADD ST\n"]);
    }
}

#[test]
fn an_assignment_becomes_quads_with_addresses_handed_down() {
    let rules = "S -> a := E ASS { E.first = S.first; S.free = E.free; ASS.from = E.at; ASS.to = a.at }\n\
                 E -> E1 + T ADD { E1.first = E.first; T.first = E1.free; ADD.l = E1.at; ADD.r = T.at;\n\
                                   ADD.v = T.free; E.at = T.free; E.free = T.free + 1 }\n\
                 E -> T { T.first = E.first; E.at = T.at; E.free = T.free }\n\
                 T -> a * a MUL { MUL.l = a1.at; MUL.r = a2.at; MUL.v = T.first; T.at = T.first; T.free = T.first + 1 }\n\
                 T -> a { T.at = a.at; T.free = T.first }";
    let arguments = [
        "attributes",
        "-",
        "a:40 := a:10 * a:20 + a:30",
        "--output",
        "ASS ADD MUL",
        "--given",
        "first=100",
    ];
    check(
        &arguments,
        rules,
        &["S.free = 102\noutput: MUL(10, 20, 100) ADD(100, 30, 101) ASS(101, 40)\n"],
    );
}

#[test]
fn attributes_against_the_order_of_reading_and_in_a_cycle() {
    let rules = "D -> L : T { L.type = T.type }\nL -> id { print(id.name || ' is ' || L.type) }\nT -> int { T.type = integer }";
    check(
        &["attributes", "-", "id:x : int"],
        rules,
        &["L-attributed: no, `L.type = T.type`", "output: x is integer"],
    );
    let circular = "S -> A { A.i = A.s }\nA -> x { A.s = A.i + 1 }";
    check(&["attributes", "-", "x"], circular, &["cycle: A[2].s needs A[2].i needs A[2].s"]);
    assert_eq!(run(&["attributes", "-", "x"], circular.as_bytes()).status, 1);
    let missing =
        run(&["attributes", "-", "x"], b"S -> A { S.v = A.v }\nA -> x | y { A.v = 1 }").stderr;
    assert!(missing.contains("define it in rule 2"), "{missing}");
    check(
        &["attributes", "-", "(2)"],
        "E -> (E1) { E.v = -E1.v } | 0..9 { E.v = 4 }",
        &["E.v = -4\n"],
    );
}

#[test]
fn postfix_on_a_stack() {
    check(
        &["evaluate", "a b + c d + *"],
        "",
        &["d a + b, c, d\n+ a + b, c + d\n", "Result\n(a + b) * (c + d)\n"],
    );
    for (postfix, result) in
        [("23+4*", "20"), ("7 2 /", "3.5"), ("-2 2 ^ @", "-4"), ("a b c - -", "a - (b - c)")]
    {
        check(&["evaluate", postfix], "", &[&format!("Result\n{result}\n")]);
    }
    for (postfix, fault) in [
        ("1 +", "stack holds 1"),
        ("1 2", "2 values"),
        ("1 0 /", "by zero"),
        ("2 64 ^", "overflows"),
    ] {
        assert!(run(&["evaluate", postfix], b"").stderr.contains(fault), "{postfix}");
    }
}

#[test]
fn the_phases_of_an_assignment() {
    let fragments = [
        "id1 = id2 + id3 * 60\n",
        "t1 = inttoreal(60)\nt2 = id3 * t1\nt3 = id2 + t2\nid1 = t3\n",
        "t1 = id3 * 60.0\nid1 = id2 + t1\n",
        "MOVF id3, R2\nMULF #60.0, R2\nMOVF id2, R1\nADDF R2, R1\nMOVF R1, id1\n",
    ];
    check(&["phases", "place = start + speed * 60", "--real", "place start speed"], "", &fragments);
    check(&["phases", "n = 7 / 2 * m"], "", &["Optimised code\nid1 = 3 * id2\n"]);
}

#[test]
fn elements_calls_and_code_as_input() {
    let code = |form, text| answer(&["translate", form, text], "").trim_end().replace('\n', "; ");
    let triples = "(1) &[], a, i; (2) param, x; (3) call, f, 1; (4) [], b, (3); (5) *=, (4), (1)";
    assert_eq!(code("triples", "a[i] = b[f(x)]"), triples);
    assert_eq!(code("stack", "b[i]"), "TA b; TA i; DR; INDEX; DR");
    assert_eq!(
        code("accumulator", "f(x) - g(y)"),
        "LOAD y; PARAM; CALL g; STORE 100; LOAD x; PARAM; CALL f; SUB 100"
    );
    assert_eq!(code("postfix", triples), "a i &[] b x f/1 [] :=");

    let given = "(1): +,B,C\n(2) *,A,(1)\n3) +,A,C\n(4) *,B,(3)\n(5) -,(2),(4)";
    assert_eq!(
        code("accumulator", given),
        "LOAD A; ADD C; MUL B; STORE 100; LOAD B; ADD C; MUL A; SUB 100"
    );
    assert_eq!(
        code("postfix", "(+, a, b, T1)\n(+, c, d, T2)\n(*, T1, T2, r)"),
        "r a b + c d + * :="
    );
    // A result that is used twice, or after an assignment, needs a variable.
    assert_eq!(code("postfix", "(1) +, a, b\n(2) *, (1), (1)"), "t1 a b + :=; t1 t1 *");
    assert_eq!(
        code("postfix", "(1) +, a, b\n(2) =, 0, a\n(3) =, (1), b"),
        "t1 a b + :=; a 0 :=; b t1 :="
    );
}

#[test]
fn symbol_tables() {
    let fragments =
        ["e d a entered e d a c b a\n", "f a entered f a c b a\n", "?b f a c b found on level 1"];
    check(&["symbols", "blocks", "{ a b c { a d e } { a f ?b } }"], "", &fragments);
    for (organisation, last_step, total) in [
        ("list", "a d b f a found d b f a\n", 14),
        ("sorted", "a b a found a b d f\n", 9),
        ("frequency", "a a found a(3) d(1) b(1) f(1)\n", 11),
        ("tree", "a d b a found d b f a\n", 10),
        ("hash", "a a found 6: a\n", 2),
    ] {
        check(
            &["symbols", organisation, "d b f a a a"],
            "",
            &[last_step, &format!("\n{total} comparisons")],
        );
    }
}

#[test]
fn records_and_objects() {
    let record = "struct Z p: char, q: int[2..4], r: double end";
    check(&["layout", "-"], record, &["of size 21", "q int[3] 12 1\nr double 8 13\n"]);
    check(&["layout", "-", "--align"], record, &["of size 24", "q int[3] 12 4\nr double 8 16\n"]);

    let single = "class R { int x = 0; } class P1 extends R { int y = 0; int z = 0; int u = 0; }\n\
                  class P11 extends P1 { int v = 0; } class P2 extends R { int y = 0; }";
    check(&["layout", "-"], single, &["0 x x x x\n1 y y y\n2 z z\n3 u u\n4 v\n"]);
    let methods = "class R { int x = 0; method f ( ) } class P extends R { method g ( ) }\n\
                   class PP extends R { method g ( ) } class PPP extends PP { int y = 0; method f ( ) }";
    check(&["layout", "-"], methods, &["0 R_f R_f R_f PPP_f\n1 P_g PP_g PP_g\n"]);
    let multiple = "class R { int x =0 } class RR { int y =0; int z = 0 } class P extends R { int u = 0 }\n\
                    class PP extends R, RR, P { int v = 0 }";
    let slots = "0 x - x x\n1 y - y\n2 z - z\n3 u u\n4 v\n";
    check(&["layout", "-"], multiple, &[slots, "1 y 1 - y 2\n2 z 2 - z 3\n3 u 2 u 4\n4 v 5\n"]);
    let diamond =
        "class A { method f() } class B : A { } class C : A { method f() } class D : B, C { }";
    check(&["layout", "-"], diamond, &["0 A_f A_f C_f C_f\n"]);
}

#[test]
fn activation_records_and_their_links() {
    let recursion = "var n;\nproc two() { if n < 1 then { n := 1; two(); } }\n{ var y; two(); }";
    let chains = "dynamic chain: #4 → #3 → #2 → #1\nstatic chain: #4 → #1\n";
    check(
        &["calls", "-"],
        recursion,
        &["#2 block of line 3 #1 #1 - y = ?", "#4 two #3 #1 line 2", chains],
    );

    let jump =
        "proc A() { proc B() { D(); } B(); }\nproc D() { goto 1; }\nA(); print 0;\n1: print 1;";
    let displays = ["display: [1] = #1, [2] = #2, [3] = #3\n", "display: [1] = #1, [2] = #4\n"];
    check(
        &["calls", "-"],
        jump,
        &[displays[0], displays[1], "After goto 1", "dynamic chain: #1\n", "printed: 1\n"],
    );
    check(
        &["calls", "-"],
        "proc p(n) { var a[n]; a[1] := 5; { var i; } } p(3);",
        &["n = 3, a = [? 5 ?]"],
    );
    let factorial =
        "func f(n) { if (n = 0) return 1; { var m = n; return m * f(n - 1); } } print f(5);";
    check(&["calls", "-"], factorial, &["printed: 120\n"]);
}

#[test]
fn procedures_as_arguments() {
    let three = "var x; proc P2() { print x; } proc P3() { var x; x ← 3; P4(P2); }\n\
                 proc P4(proc Px) { var x; x ← 4; call Px(); } x ← 1; P3();";
    for (binding, printed) in [("shallow", "4"), ("deep", "1"), ("ad-hoc", "3")] {
        check(&["calls", "-", "--binding", binding], three, &[&format!("printed: {printed}\n")]);
    }
    let nested = "var i; proc P(proc FP, k) { var i; i := k + 1; FP(); print i; }\n\
                  proc Q(i) { proc R() { print i; } P(R, i); } i := 0; Q(i + 1);";
    check(&["calls", "-"], nested, &["FP = R of #2", "printed: 1 2\n"]);
}

#[test]
fn each_way_to_pass_a_parameter_prints_something_else() {
    let program = "var i = 0, a[2]; a[0] := 10; a[1] := 20;\n\
                   proc p(x) { i := 1; x := x + 1; print a[0]; } p(a[i]); print a[0], a[1];";
    for (way, printed) in [
        ("value", "10 10 20"),
        ("reference", "11 11 20"),
        ("result", "10 1 20"),
        ("value-result", "10 11 20"),
        ("name", "10 10 21"),
    ] {
        check(&["calls", "-", "--pass", way], program, &[&format!("printed: {printed}\n")]);
    }
}
