//! Parses tokens with ryacc's interpreter. The messages come from the code that generated parsers have.

use std::cell::OnceCell;

use ryacc::Analysis;
use ryacc::automaton::StateId;
use ryacc::errors::DEFAULT_WINDOW;
use ryacc::errors::skeleton::{Guide, Report};
use ryacc::grammar::{Grammar, RuleId, SymbolId};
use ryacc::interpreter::{Interpreter, ParseTable, Step};
use ryacc::lower::{Body, SymbolKind};
use ryacc::table::{Action, Table};
use ryacc_spec::Diagnostic;
use ryacc_spec::code::{self, Dialect};

use super::repair::{self, Repairs};
use super::scan::{Oddity, Tokens};
use super::tree::{Builder, Edit, Node, Tree};

/// Rules that take the end of the input can keep a parser at one place for ever.
const MAX_STALLS: usize = 1000;

pub struct Parser {
    pub grammar: Grammar,
    pub guide: Guide,
    table: Table,
    repairs: bool,
    checks_lookahead: bool,
    /// The token that stands for those the grammar does not know, and so is never said to be expected.
    undefined: Option<SymbolId>,
    /// By rule: its node, which a mid-rule action lacks; its length; whether its action has `yyerrok`.
    rules: Vec<(Option<SymbolId>, usize, bool)>,
}

pub struct Parsed<'a> {
    /// There is none if the parser could not recover.
    pub tree: Option<Tree>,
    pub reports: Vec<Report<'a, usize>>,
}

/// Is told each step, with the state in which it was taken.
pub type Trace<'a> = &'a mut dyn FnMut(StateId, Step);

impl Parser {
    pub fn new(
        analysis: &Analysis,
        repairs: bool,
        undefined: Option<SymbolId>,
    ) -> Result<Self, Box<Diagnostic>> {
        let (grammar, settings) = (analysis.grammar(), &analysis.settings);
        let window = settings.window().or(repairs.then_some(DEFAULT_WINDOW));
        let describe = |id: RuleId| {
            let (rule, lowered) = (&grammar[id], &analysis.lowered);
            let has_node = !matches!(lowered.symbol(rule.lhs).kind, SymbolKind::MidRule(_));
            let text = analysis.source.text();
            let ends_recovery =
                match lowered.bnf.productions[lowered.substitutions[id].production].body {
                    Body::Code(action) => code::tokens(text, action.span, Dialect::C)
                        .any(|it| it.text(text) == "yyerrok"),
                    _ => false,
                };
            (has_node.then_some(rule.lhs), rule.rhs.len(), ends_recovery)
        };
        Ok(Self {
            guide: analysis.guide(window)?,
            grammar: grammar.clone(),
            table: analysis.table.clone(),
            repairs: window.is_some(),
            checks_lookahead: settings.checks_lookahead,
            undefined,
            rules: grammar.rule_ids().map(describe).collect(),
        })
    }

    pub fn parse(&self, tokens: &Tokens, mut trace: Option<Trace>) -> Parsed<'_> {
        let rows = Rows { parser: self, rows: vec![OnceCell::new(); self.table.rows.len()] };
        // Repair is slower, so a text gets it only once it has shown an error.
        if !self.repairs || trace.is_none() {
            let parsed = self.run(&rows, tokens, None, &mut trace);
            if !self.repairs || parsed.reports.is_empty() {
                return parsed;
            }
        }
        let (sentence, repairs) = repair::mend(&self.guide, tokens);
        self.run(&rows, &sentence, Some(repairs), &mut trace)
    }

    fn run<'a>(
        &'a self,
        rows: &Rows,
        tokens: &Tokens,
        mut repairs: Option<Repairs<'a>>,
        trace: &mut Option<Trace>,
    ) -> Parsed<'a> {
        let mut parser = Interpreter::new(&self.grammar, rows, &tokens.kinds)
            .checking_lookahead(self.checks_lookahead);
        let (mut builder, mut reports) = (Builder::default(), Vec::new());
        // Where the `error` token will start, and the token at which the last error showed.
        let (mut error_span, mut last_error, mut stalls) = (0..0, None, 0);
        while stalls < MAX_STALLS {
            let (state, position) = (parser.state(), parser.position());
            let Some(step) = parser.next() else { break };
            if let Some(trace) = trace {
                trace(state, step);
            }
            let span = |builder: &Builder| {
                tokens.spans.get(position).cloned().unwrap_or_else(|| builder.end()..builder.end())
            };
            match step {
                Step::Shift(token) => {
                    let span = span(&builder);
                    let edit =
                        repairs.as_mut().map_or(Edit::None, |it| it.before(position, &mut builder));
                    builder.shift(Node::token(token, edit, span));
                    repairs.iter_mut().for_each(|it| it.after(position, &builder));
                    stalls += usize::from(token == SymbolId::END);
                }
                Step::Reduce(rule) => {
                    let (symbol, length, ends_recovery) = self.rules[rule];
                    builder.reduce(symbol, length);
                    // Without an advance, the same error would come again and again.
                    if ends_recovery && last_error != Some(position) {
                        parser.end_recovery();
                    }
                }
                Step::Error { is_reported } => {
                    let is_new = last_error.replace(position) != Some(position);
                    error_span = span(&builder);
                    if is_reported || is_new && lexical(tokens, position).is_some() {
                        reports.push(self.explain(&parser, tokens, &builder));
                    }
                    if self.repairs {
                        break;
                    }
                }
                Step::Discard(_) => {
                    error_span = span(&builder);
                    // No lexical error may get lost.
                    reports.extend(
                        self.lexical_error(tokens, position)
                            .filter(|_| last_error != Some(position)),
                    );
                }
                Step::Pop => error_span.start = builder.pop().unwrap_or(error_span.start),
                Step::ShiftError => {
                    builder.shift(Node::token(SymbolId::ERROR, Edit::None, error_span.clone()))
                }
                Step::Accept => {
                    let tree = Some(builder.finish(repairs.is_some()));
                    return Parsed { tree, reports: repairs.map_or(reports, |it| it.reports) };
                }
                Step::Abort => break,
            }
        }
        Parsed { tree: None, reports: repairs.map_or(reports, |it| it.reports) }
    }

    /// The scanner's error, if the token at `index` is one.
    pub fn lexical_error(&self, tokens: &Tokens, index: usize) -> Option<Report<'_, usize>> {
        let (message, span) = (lexical(tokens, index)?, tokens.span(index));
        let (expected, opened, edits) = Default::default();
        Some(Report { message, span, found: self.guide.invalid(), expected, opened, edits })
    }

    #[cold]
    fn explain(
        &self,
        parser: &Interpreter<Rows>,
        tokens: &Tokens,
        builder: &Builder,
    ) -> Report<'_, usize> {
        let (stack, position, end) =
            (parser.stack_at_lookahead(), parser.position(), builder.end() as usize);
        let span = if position < tokens.kinds.len() { tokens.span(position) } else { end..end };
        let character = match tokens.oddity(position) {
            Some(&Oddity::Character(character)) => Some(character),
            _ => None,
        };
        let expected = parser.expected().into_iter().filter(|&it| Some(it) != self.undefined);
        let report = Report::new(
            &self.guide,
            stack.iter().rev().map(|state| state.0),
            (parser.lookahead().0, character, span),
            expected.map(|token| token.0).collect(),
            |above| builder.span_at(stack.len().saturating_sub(above + 2)),
        );
        Report { message: lexical(tokens, position).unwrap_or(report.message), ..report }
    }
}

fn lexical(tokens: &Tokens, index: usize) -> Option<String> {
    match tokens.oddity(index)? {
        Oddity::LexicalError(message) => Some(message.clone()),
        Oddity::Character(_) => None,
    }
}

/// The table with a cell for each symbol. A state gets its row when the parser first comes to it.
struct Rows<'a> {
    parser: &'a Parser,
    rows: Vec<OnceCell<Box<[Action]>>>,
}

impl Rows<'_> {
    #[inline]
    fn cell(&self, state: StateId, symbol: SymbolId) -> Action {
        self.rows[state].get_or_init(|| self.row(state))[symbol.index()]
    }

    /// A goto stands as a shift. The column of `$accept`, which has no goto, serves the invalid token.
    fn row(&self, state: StateId) -> Box<[Action]> {
        let Parser { grammar, table, .. } = self.parser;
        let default = table.rows[state].default.map_or(Action::Error, Action::Reduce);
        let mut row: Vec<_> = grammar.tokens().map(|token| table.action(state, token)).collect();
        row.push(default);
        row.resize(grammar.symbols.len(), Action::Error);
        for edge in &table.automaton[state].gotos {
            row[edge.symbol] = Action::Shift(edge.target);
        }
        row.into()
    }
}

impl ParseTable for Rows<'_> {
    #[inline]
    fn action(&self, state: StateId, input: &[SymbolId]) -> Action {
        self.cell(state, input.first().copied().unwrap_or(SymbolId::END))
    }

    #[inline]
    fn goto(&self, state: StateId, nonterminal: SymbolId) -> Option<StateId> {
        if let Action::Shift(target) = self.cell(state, nonterminal) { Some(target) } else { None }
    }

    #[inline]
    fn needs_lookahead(&self, state: StateId) -> bool {
        !self.parser.guide.only_reduces(state.0)
    }
}
