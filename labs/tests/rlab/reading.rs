//! Input as people write it and save it, and input that is wrong.

use ryacc_labs::Outcome;

use crate::run;

fn rlab(arguments: &str, input: &str) -> Outcome {
    run(&arguments.split(' ').collect::<Vec<_>>(), input.as_bytes())
}

/// The rules as they were understood.
fn understood(rules: &str) -> String {
    let Outcome { stdout, stderr, status } = rlab("transform useless -", rules);
    assert_eq!(status, 0, "{stderr}");
    stdout
}

fn assert_error(arguments: &str, input: &str, fragments: &[&str]) {
    let Outcome { stdout, stderr, status } = rlab(arguments, input);
    assert_eq!((status, stdout.as_str()), (1, ""), "{input}");
    assert!(fragments.iter().all(|fragment| stderr.contains(fragment)), "{stderr}");
}

#[test]
fn every_arrow_and_every_way_to_write_nothing_is_read() {
    let rules =
        "# a comment\nS->A B\n\nA → x y\n  | ε\nB --> z |\n// another\nB ::= %empty | w C\nC -> e";
    assert_eq!(understood(rules), "S -> A B\nA -> x y | ε\nB -> z | ε | ε | w C\nC -> ε\n");
}

#[test]
fn without_spaces_each_character_is_a_symbol() {
    assert_eq!(understood("E -> nE'\nE' -> +nE' | e"), "E -> n E'\nE' -> + n E' | ε\n");
    assert!(rlab("sets -", "S -> xSy | e").stderr.contains("each character is a symbol"));
    assert_eq!(understood("S -> xSe | e"), "S -> x S e | e\n");
    assert_eq!(understood("Start -> xy"), "Start -> xy\n");
}

#[test]
fn a_pattern_with_the_habits_of_other_regular_expressions_gets_warnings() {
    let Outcome { stderr, status, .. } = rlab(r"automaton --regex \d+?", "");
    assert!(status == 0 && stderr.contains("just the letter") && stderr.contains("not lazy"));
}

#[test]
fn other_ways_to_write_the_signs_get_a_warning_that_quotes_silence() {
    for (rules, word, advice) in [
        ("S -> a @ b | c", "∣", "(U+2223) is not read as `|`"),
        ("S -> a @ b", "｛", "write `{`"),
        ("S -> a @ b", "||", "two bars"),
        ("S -> 0 S | @ | 9", "...", "write every alternative"),
        ("S -> a @ | b S", "ab", "put spaces"),
        ("S -> a @ | b", "A", "give it a rule"),
        ("T -> a @ | b", "Τ", "is not read as `T`"),
    ] {
        let Outcome { stderr, status, .. } = rlab("words - 3", &rules.replace('@', word));
        assert!(status == 0 && stderr.contains(advice), "{word}: {stderr}");
        assert_eq!(stderr.matches("warning").count(), 1, "{stderr}");
        let quoted = rules.replace('@', &format!("'{word}'"));
        assert!(!rlab("words - 3", &quoted).stderr.contains("warning"), "{quoted}");
        assert_eq!(
            rlab("words - 3", &understood(&quoted)).stdout,
            rlab("words - 3", &quoted).stdout
        );
    }
    assert!(rlab("sets -", "S->aS∣b|c").stderr.contains("<stdin>:1:6"));
    assert_eq!(rlab("sets -", "E -> λ x . E | x | empty | ϵ\nempty -> ;").stderr, "");
    assert_error("sets -", "S -> a | c\n  ∣ b", &["<stdin>:2:3", "U+2223"]);
}

#[test]
fn automata_get_the_warnings_about_signs_too() {
    assert!(rlab("automaton --regex a|λ", "").stderr.contains("write `ε`"));
    assert!(rlab("automaton --regex a∣b", "").stderr.contains("write `|`"));
    assert_eq!(rlab("automaton --regex \"λ\"[∣]", "").stderr, "");
    assert!(rlab("automaton -", "a λ\n* A A A").stderr.contains("is headed `ε`"));
    assert_eq!(rlab("automaton -", "a [λ]\n* A A A").stderr, "");
}

#[test]
fn no_help_advises_what_is_then_refused() {
    for bounds in ["a[1…3]", "a[1...3]"] {
        assert_eq!(rlab(&format!("array {bounds}"), ""), rlab("array a[1..3]", ""));
    }
    for command in ["array 3×4", "translate postfix a…b", "registers -"] {
        let Outcome { stderr, status, .. } = rlab(command, "a = “b”");
        assert!(status == 1 && !stderr.contains("instead"), "{stderr}");
    }
}

#[test]
fn a_file_after_output_is_pointed_to_the_option_for_files() {
    for command in ["report", "sets", "transform unit"] {
        let Outcome { stderr, status, .. } =
            rlab(&format!("{command} - --output x.html"), "S -> x");
        assert!(status == 2 && stderr.contains("`-o FILE`"), "{stderr}");
    }
}

#[test]
fn a_help_offers_only_what_its_command_takes() {
    let offers = |command, text| rlab(&format!("{command} --help"), "").stdout.contains(text);
    assert!(!offers("report", "--format") && !offers("transform", "--output"));
    assert!(offers("table", "svg") && offers("parse", "--output"));
    for command in ["sets", "classify", "transform", "array"] {
        assert!(offers(command, "latex") && !offers(command, "svg"), "{command}");
    }
    for arguments in ["--format json sets -", "sets - --format json"] {
        assert!(rlab(arguments, "S -> x").stdout.starts_with('{'), "{arguments}");
    }
    assert!(rlab("report - --format json", "S -> x").stderr.contains("a report is HTML"));
}

#[test]
fn a_comment_after_a_rule_gets_a_warning() {
    assert!(rlab("sets -", "S -> x # the only rule").stderr.contains("`#` is read as a terminal"));
    assert_eq!(rlab("sets -", "S -> Sum # Sum\nSum -> x").stderr, "");
}

#[test]
fn names_in_angle_brackets_may_have_spaces_and_need_none() {
    let rules = "<celé číslo> ::= <d><celé číslo> | -<d>\n<d> ::= 0 | 1";
    assert_eq!(understood(rules), "<celé číslo> -> <d> <celé číslo> | - <d>\n<d> -> 0 | 1\n");
}

#[test]
fn what_is_written_is_read_back_the_same() {
    for rules in [
        r#"S -> '|' '->' 'ε' '%empty' 'S' '\'' '"' 'a b' '\n' '’' \ S | x'"#,
        "S -> 'ab' | 'e'",
        "S -> '<a' 'b>' | 'e'",
        "S -> '(S)' 'x;' | '0..9' | 'aSb'",
    ] {
        assert_eq!(understood(rules), format!("{rules}\n"));
    }
}

#[test]
fn ebnf_becomes_plain_rules() {
    assert_eq!(rlab("transform ebnf -", "S -> [ go ]").stdout, "S -> S1\nS1 -> go | ε\n");
    let plain = rlab("transform ebnf -", "L -> '(' [x {(,|;) x}] ')'").stdout;
    assert_eq!(plain, "L -> ( L3 )\nL1 -> , | ;\nL2 -> L1 x L2 | ε\nL3 -> x L2 | ε\n");
}

#[test]
fn a_yacc_grammar_keeps_its_aliases_and_its_precedence() {
    let spec = "%token NUM \"a number\" MINUS \"-\"\n%left \"-\"\n%left '*'\n%%\n\
                e: e \"-\" e { $$ = $1 - $3; } | e '*' e | NUM;";
    let outcome = run(&["parse", "lalr", "-", "NUM - NUM * NUM MINUS NUM"], spec.as_bytes());
    assert!(
        outcome.stdout.ends_with("rules: 3 3 3 2 1 3 1\n") && outcome.stderr.is_empty(),
        "{outcome:?}"
    );
    assert!(
        rlab("table slr -", spec)
            .stdout
            .ends_with("settles 4 shift/reduce conflicts\n7 states, 0 conflicts\n")
    );
    assert!(rlab("classify -", spec).stdout.contains("LALR(1): no"));
}

#[test]
fn each_faulty_line_gets_its_line_and_column() {
    assert_error("sets -", "S -> č 'x\nA x\nB -> y", &["<stdin>:1:8", "not closed", "<stdin>:2:1"]);
    assert_error("sets -", "S -> x S -> y", &["<stdin>:1:10", "second arrow"]);
    assert_error("sets -", "| x", &["<stdin>:1:1", "no rule for this line"]);
    assert_error("sets -", "\n", &["has no rule"]);
    assert_error("sets --ebnf -", "S -> { x ]", &["<stdin>:1:10", "do not match"]);
    assert_error("table lr0 -", "S -> x S", &["language is empty"]);
    assert_error("parse ll - x?", "S -> x y", &["<sentence>:1:2", "`?` is not a terminal"]);
    assert_error("automaton -", "S -> x S y | z", &["not right-linear", "rule 1"]);
    assert_error("automaton --regex (a", "", &["<pattern>:1:"]);
    assert_error("translate quads x:=1+", "", &["<text>:1:", "syntax error"]);
}

#[test]
fn characters_from_slides_are_named() {
    assert_error("sets -", "E -> x\u{7}y", &["<stdin>:1:7", "U+0007"]);
    assert_error("translate postfix a–b", "", &["en dash"]);
    assert_error("registers -", "a = b − 1", &["minus sign"]);
    assert_error("array −1..5", "", &["minus sign", "type `-`"]);
    assert_error("automaton --regex a∗", "", &["asterisk operator"]);
}

#[test]
fn a_file_gives_one_answer_however_it_was_saved() {
    for (command, clean) in [
        ("sets", "# č\nS -> ž S\n  | ε\n"),
        ("automaton", "// č\n ž y\n-> * A A -\n"),
        ("automaton", "%%\nž+ ;\n"),
        ("registers", "# č\nL: ž = ž + y\ngoto L\n"),
    ] {
        let expected = run(&[command, "-"], clean.as_bytes());
        assert_eq!(expected.status, 0, "{expected:?}");
        let saved = [
            format!("\u{feff}{}", clean.replace('\n', "\r\n")).into_bytes(),
            clean.replace('\n', "\r").into_bytes(),
            clean.trim_end().into(),
            clean.replace(' ', "\t").replace('\n', " \n").into_bytes(),
            format!("{clean}\u{c}\n\n").into_bytes(),
            format!("\u{feff}{clean}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        ];
        for bytes in saved {
            assert_eq!(
                run(&[command, "-"], &bytes),
                expected,
                "{:?}",
                String::from_utf8_lossy(&bytes)
            );
        }
    }
}

#[test]
fn a_legacy_code_page_is_harmless_in_comments_and_named_elsewhere() {
    assert_eq!(run(&["words", "-", "1"], b"# \x9e\nS -> x").stdout, "x\n");
    assert!(run(&["words", "-", "1"], b"S -> \x9e").stderr.contains("--encoding"));
    assert_eq!(run(&["words", "-", "1", "--encoding", "windows-1250"], b"S -> \x9e").stdout, "ž\n");
}

#[test]
fn a_wrong_command_line_has_its_own_status() {
    for arguments in [
        "sets missing.bnf",
        "table lr0 -k 2 -",
        "sets - --format svg",
        "sets - -k 0",
        "parse ll - x --output Y",
    ] {
        assert_eq!(rlab(arguments, "S -> x").status, 2, "{arguments}");
    }
}

#[test]
fn damaged_input_never_panics() {
    let samples = [
        (
            "S -> A 'x' | ε\nA -> A y S | <b c>\n<b c> ::= z",
            &["classify -", "transform ll1 -", "parse lalr - zx", "words - 4 --ambiguous"][..],
        ),
        (
            "S -> { x [ y | S ] } ( z | e )",
            &["table ll --ebnf -", "transform ebnf -", "parse ll --ebnf - xz"],
        ),
        (
            "%left 'x'\n%%\ns: s 'x' s | { } 'y';",
            &["parse lr0 - yxy", "table lr1 -", "transform epsilon -"],
        ),
        (
            " a [b-d] ε\n-> A A,B - B\n* B {A} B -",
            &["automaton - --to-regex --run ab", "automaton - --format svg"],
        ),
        ("%x X\n%%\n^a+/b ;\n<X>[^č]?$ ;", &["automaton - --run aab"]),
        (
            "(1) x = a[i]\nL: if x < N goto 1; return f(x, 2)",
            &["registers -", "registers - --format svg"],
        ),
        (
            "if a < -1 then begin x := (y + 2) end else z",
            &["translate accumulator -", "translate prefix -"],
        ),
        (
            "G[E]: (1) E→(E)|id, T’ → λ | 0..9\n2. e = { \"a\" x* } (2) /* c */ .\n | <a b>;",
            &["sets -", "classify --ebnf -"],
        ),
        (
            "(1) +, a, 1\n(2) param, (1)\n(3) call, f, 1\n(4) JIF, (3), 2\n(5) *=, (3), (1)",
            &[
                "translate accumulator -",
                "translate prefix -",
                "translate accumulator --from quads -",
            ],
        ),
        ("a[i, f(x)] = -2 ^ 3.5 + b", &["translate accumulator -", "translate stack -"]),
        ("p = -(2 / 3) * 1.5 + b < 1", &["phases -"]),
        ("a -2 + 0 @ ^ 3.5 / b :=", &["evaluate -"]),
        ("{ a b { ?a a } c } ?c", &["symbols blocks -"]),
        (" a ε\n-> A A/x,B/\"y z\" -\n* B - A/e", &["automaton - --run aa"]),
        (
            "start q Z\nfinal p\nδ(q, a, Z) = {(q, '('Z, x), (p, e)}",
            &["pushdown - --run aa", "pushdown - --format svg"],
        ),
        (
            "S -> x A1 A { A1.i = A2.s; A2.i = 1; S.v = f(x.n) }\nA -> ε  A.s = A.i + 1",
            &["attributes - x:1"],
        ),
        (
            "struct R { int a[2] } class A { R r; method f() } class B : A, A { A *b }",
            &["layout - --align"],
        ),
        (
            "var a[2]; proc p(x, proc q) { L: x := a[x]; { var y; q(x, q); goto L; } return 1; } print p(0, p);",
            &["calls - --pass name --binding shallow", "calls - --pass result"],
        ),
    ];
    let mut random = fastrand::Rng::with_seed(4);
    for (text, commands) in samples {
        let characters: Vec<char> = text.chars().collect();
        for _ in 0..80 {
            let mut damaged = characters.clone();
            for _ in 0..2 {
                let at = random.usize(..damaged.len());
                damaged.splice(
                    at..at + random.usize(0..2),
                    random.choice(&characters).copied().filter(|_| random.bool()),
                );
            }
            for command in commands {
                let outcome =
                    rlab(&format!("{command} --max-steps 100000"), &String::from_iter(&damaged));
                assert!(
                    outcome.status == 0
                        || !outcome.stderr.is_empty()
                        || outcome.stdout.contains("rejected")
                        || outcome.stdout.contains("cycle")
                );
            }
        }
    }
}
