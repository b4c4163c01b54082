//! Repair, over tables in memory. The LR interpreter is the oracle of what is a sentence.

use std::cell::Cell;
use std::ops::Range;

use fastrand::Rng;
use ryacc::automaton::StateId;
use ryacc::errors::DEFAULT_WINDOW;
use ryacc::errors::skeleton::{Alphabet, Edit, Guide, Kind, Mender, Report, Step};
use ryacc::grammar::{Grammar, SymbolId};
use ryacc::interpreter::Interpreter;
use ryacc::settings::Options;
use ryacc::table::Table;
use ryacc_spec::{Diagnostics, Source};

use crate::random;

pub const LUA: &str = include_str!("lua.y");

pub struct Parser {
    pub grammar: Grammar,
    pub table: Table,
    pub guide: Guide,
    start: u32,
}

struct Kinds;

impl Alphabet for Kinds {
    type Token = Kind;
    type Position = usize;

    fn kind(token: &Kind) -> Kind {
        *token
    }

    fn character(_: &Kind) -> Option<char> {
        None
    }

    fn offset(position: usize) -> Option<usize> {
        Some(position)
    }
}

#[derive(Debug, Default, PartialEq)]
struct Mended<'g> {
    tokens: Vec<Kind>,
    reports: Vec<Report<'g, usize>>,
    lexical_errors: usize,
}

impl Mended<'_> {
    fn edits(&self) -> usize {
        self.reports.iter().map(|report| report.edits.len()).sum()
    }
}

impl Parser {
    /// For the last start symbol. Nothing if the grammar has no parser, or that accepts no input.
    pub fn new(spec: &str, window: usize) -> Option<Self> {
        let mut options = Options::default();
        // Conflicts take long to explain.
        options.warnings.set("none").unwrap();
        ryacc::analyse(
            &Source::new("g.y", spec),
            &options,
            &mut Diagnostics::new(),
            |analysis, _| {
                let (grammar, table) = (analysis.grammar().clone(), analysis.table.clone());
                let start = grammar.start_rules().len() as u32 - 1;
                Some(Self { grammar, table, guide: analysis.guide(Some(window)).ok()?, start })
            },
        )
    }

    /// Words are separated by spaces. One that is no token's text is a `NAME`, a `NUMBER`, or invalid.
    pub fn scan(&self, text: &str) -> Vec<Kind> {
        let words = &self.guide.words;
        let kind = |text: &str| {
            let class = if text.parse::<u32>().is_ok() { "NUMBER" } else { "NAME" };
            let literal = words
                .iter()
                .position(|word| word.is_literal && word.text == text || word.spelling == text);
            let other = || words.iter().position(|word| word.spelling == class && text != "@");
            literal.or_else(other).map_or(self.guide.invalid(), |kind| kind as Kind)
        };
        text.split_whitespace().map(kind).collect()
    }

    fn accepts(&self, tokens: &[Kind]) -> bool {
        let tokens: Vec<SymbolId> = tokens.iter().map(|&kind| SymbolId(kind)).collect();
        let interpreter =
            Interpreter::with_stack(&self.grammar, &self.table, vec![StateId(self.start)], &tokens);
        let mut steps =
            interpreter.take_while(|step| !matches!(step, ryacc::interpreter::Step::Error { .. }));
        steps.any(|step| step == ryacc::interpreter::Step::Accept)
    }

    fn mend(&self, tokens: &[Kind]) -> Mended<'_> {
        self.mend_by(tokens, usize::MAX)
    }

    /// The tokens arrive `chunk` at a time.
    fn mend_by(&self, tokens: &[Kind], chunk: usize) -> Mended<'_> {
        let left = Cell::new(tokens.len());
        let item = |(at, &kind): (usize, &Kind)| -> (Result<Kind, ()>, Range<usize>) {
            left.set(left.get() - 1);
            (if kind == self.guide.invalid() { Err(()) } else { Ok(kind) }, 2 * at..2 * at + 1)
        };
        let mut items = tokens.iter().enumerate().map(item);
        let (mut mender, mut mended) =
            (Mender::<Kinds, ()>::new(&self.guide, self.start), Mended::default());
        loop {
            mended.tokens.extend(mender.ready().map(|item| item.0.unwrap()));
            match mender.step(|_| 0..0) {
                Some(Step::Report(report, lexical)) => {
                    mended.reports.push(report);
                    mended.lexical_errors += usize::from(lexical.is_some());
                }
                Some(Step::Insert(kind, _)) => mended.tokens.push(kind),
                Some(Step::Keep(item)) => mended.tokens.push(item.0.unwrap()),
                Some(Step::Skip(..)) => {}
                None if mender.is_done() => return mended,
                None => _ = mender.read(&mut items.by_ref().take(chunk), left.get() == 0),
            }
        }
    }

    fn random_token(&self, rng: &mut Rng) -> Kind {
        rng.u32(self.guide.tokens().start..=self.guide.invalid())
    }

    /// Inserts or deletes one token.
    fn damaged(&self, tokens: &[Kind], rng: &mut Rng) -> Vec<Kind> {
        let mut tokens = tokens.to_vec();
        if tokens.is_empty() || rng.bool() {
            tokens.insert(rng.usize(..=tokens.len()), self.random_token(rng));
        } else {
            tokens.remove(rng.usize(..tokens.len()));
        }
        tokens
    }
}

/// Some have `error` rules, which repair must do without, and some use the end of the input.
fn random_parsers(count: usize, window: usize) -> impl Iterator<Item = (String, Parser)> {
    let specs =
        random::specs(count, random::ALL).enumerate().map(|(index, (spec, _))| match index % 5 {
            0 => spec + "s: A A error B;\n",
            1 => spec + "s: B s B YYEOF;\n",
            _ => spec,
        });
    specs.filter_map(move |spec| Parser::new(&spec, window).map(|parser| (spec, parser)))
}

#[test]
fn any_tokens_become_a_sentence_and_a_sentence_is_left_alone() {
    let (mut rng, mut grammars) = (Rng::with_seed(1), 0);
    for (spec, parser) in
        [0, 2, DEFAULT_WINDOW].into_iter().flat_map(|window| random_parsers(60, window))
    {
        grammars += 1;
        for length in [0, 1, 4, 14] {
            let tokens: Vec<Kind> = (0..length).map(|_| parser.random_token(&mut rng)).collect();
            let mended = parser.mend(&tokens);
            assert!(parser.accepts(&mended.tokens), "{spec}{tokens:?}\n{mended:?}");
            assert_eq!(mended.reports.is_empty(), parser.accepts(&tokens), "{spec}{tokens:?}");
            let invalid = tokens.iter().filter(|&&kind| kind == parser.guide.invalid());
            assert_eq!(mended.lexical_errors, invalid.count(), "{spec}{tokens:?}");
            let starts = mended.reports.iter().flat_map(|report| &report.edits).filter_map(
                |edit| match edit {
                    Edit::Insert { at, .. } => Some(at),
                    _ => None,
                },
            );
            assert!(starts.is_sorted(), "{spec}{tokens:?}\n{mended:?}");
            let again = parser.mend(&mended.tokens);
            assert_eq!((again.edits(), again.tokens), (0, mended.tokens), "{spec}");
        }
    }
    assert!(grammars > 100, "{grammars}");
}

#[test]
fn a_fault_that_one_edit_mends_gets_one_edit() {
    let (mut rng, mut faults) = (Rng::with_seed(2), 0);
    for (spec, parser) in random_parsers(300, DEFAULT_WINDOW) {
        for length in [2, 8] {
            let tokens: Vec<Kind> = (0..length).map(|_| parser.random_token(&mut rng)).collect();
            let damaged = parser.damaged(&parser.mend(&tokens).tokens, &mut rng);
            if damaged.len() < DEFAULT_WINDOW && !parser.accepts(&damaged) {
                faults += 1;
                assert_eq!(parser.mend(&damaged).edits(), 1, "{spec}{damaged:?}");
            }
        }
    }
    assert!(faults > 200, "{faults}");
}

const PROGRAM: &str = "local function depth ( tree , limit ) if tree == nil or limit < 1 then return 0 end \
    local most = 0 for name , child in pairs ( tree . children ) do local found = depth ( child , limit - 1 ) \
    if found > most then most = found elseif found == 0 then print ( name , { size = 1 , [ name ] = 2 } ) end end \
    repeat limit = limit - 1 until limit <= 0 while most > 9 do most = most // 2 end return most + 1 end ";

#[test]
fn repairs_do_not_depend_on_how_the_tokens_arrive() {
    let (lua, mut rng) = (Parser::new(LUA, DEFAULT_WINDOW).unwrap(), Rng::with_seed(3));
    let program = lua.scan(&PROGRAM.repeat(12));
    for faults in [1, 5, 60] {
        let damaged = (0..faults).fold(program.clone(), |tokens, _| lua.damaged(&tokens, &mut rng));
        let mended = lua.mend(&damaged);
        assert!(lua.accepts(&mended.tokens));
        assert_eq!(mended, lua.mend_by(&damaged, 1));
        assert_eq!(mended, lua.mend_by(&damaged, 7));
    }
}

#[test]
fn most_tokens_that_are_lost_from_a_program_are_put_back() {
    let lua = Parser::new(LUA, DEFAULT_WINDOW).unwrap();
    let (program, length) = (lua.scan(&PROGRAM.repeat(2)), lua.scan(PROGRAM).len());
    let without = |at: usize| [&program[..at], &program[at + 1..]].concat();
    let damaged: Vec<_> = (0..length).map(without).filter(|tokens| !lua.accepts(tokens)).collect();
    let mended: Vec<_> = damaged.iter().map(|tokens| lua.mend(tokens)).collect();
    assert!(mended.iter().all(|mended| mended.reports.len() == 1));
    let restored = mended.iter().filter(|mended| mended.tokens == program).count();
    assert!(restored * 4 > damaged.len() * 3, "{restored} of {}", damaged.len());
}

#[test]
fn repairs_are_put_in_words() {
    let lua = Parser::new(LUA, DEFAULT_WINDOW).unwrap();
    let words = |text| -> Vec<String> {
        lua.mend(&lua.scan(text))
            .reports
            .into_iter()
            .map(|it| format!("{} {}", it.span.start / 2, it.message))
            .collect()
    };
    assert_eq!(words("print ( a , b x = 1"), ["4 missing `)`"]);
    assert_eq!(words("x = 1 end y = 2 z = 3"), ["3 stray `end`"]);
    assert_eq!(words("if a = b then x = 1 end"), ["2 did you mean `==`?"]);
    assert_eq!(words("f ( a x = 2 * ( 3 + 4"), ["2 missing `)`", "10 missing `)`"]);
    assert_eq!(words("x == 1"), ["1 did you mean `=`?"]);
    assert_eq!(words("do do f ( { 1"), ["5 missing `}`, `)`, `end` and `end`"]);
    assert_eq!(words("if a x = 1 end while b y = 2 end"), ["1 missing `then`", "8 missing `do`"]);
}

#[test]
fn an_edit_may_lie_before_the_error_but_within_the_window() {
    let spec = "%%\ns: 'a' xs 'b' 'b' 'b' | xs 'c';\nxs: %empty | xs 'x';";
    let edits = |window| {
        let parser = Parser::new(spec, window).unwrap();
        parser.mend(&parser.scan("x x x x x b b b")).edits()
    };
    assert_eq!([edits(5), edits(4)], [1, 4]);
}

#[test]
fn tokens_that_lead_into_a_dead_end_are_taken_back() {
    // After a `<`, the only way on is another, which `%nonassoc` forbids.
    let spec = "%nonassoc '<'\n%%\ns: 'a' | '(' xs e '<' 'b';\ne: '<' 'c' %prec '<' | '<' 'c' '<' 'd';\nxs: 'x' | xs 'x';";
    let parser = Parser::new(spec, 2).unwrap();
    let mended = parser.mend_by(&parser.scan(&format!("( {} < c < b", "x ".repeat(50))), 1);
    assert_eq!(mended.tokens, parser.scan("a"));
}

#[test]
fn a_grammar_that_accepts_nothing_has_no_repair() {
    assert!(Parser::new("%%\ns: 'a' error;", 1).is_none());
    assert!(Parser::new("%%\ns: 'a' error | 'b';", 1).is_some());
}

/// Each of these would take hours if an error cost time in proportion to the stack's depth.
#[test]
fn deep_stacks_are_not_walked_at_each_error() {
    let list =
        Parser::new("%%\ns: %empty | '(' 'x' ')' ';' ';' s | 'y' s '!';", DEFAULT_WINDOW).unwrap();
    let mended =
        list.mend(&list.scan(&("( x ) ; ; ".repeat(30_000) + &"( x ; ; ( x ) ; ; ".repeat(3000))));
    assert_eq!((mended.reports.len(), mended.edits()), (3000, 3000));

    let lua = Parser::new(LUA, DEFAULT_WINDOW).unwrap();
    let mended = lua.mend(&lua.scan(&format!("x = {}", "( ".repeat(20_000))));
    assert_eq!((mended.reports.len(), mended.edits()), (1, 20_001));
}
