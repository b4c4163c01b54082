//! Works out what an action does to the scanner, without running it.
//!
//! It walks the statements, and keeps the effects of each way through them. Conditions are never
//! evaluated, so an action can be followed if all ways that do not fail have the same effects:
//!
//! ```text
//! { if (too_big(yytext)) yyerror("too big"); BEGIN(INITIAL); return NUMBER; }     Begin, Return
//! { if (is_type(yytext)) return TYPE; return NAME; }                              not followed
//! ```

use rlex::rules::{ConditionId, Rules};
use ryacc_spec::code::Dialect;

use super::code::{Definitions, Tree, any_token, flat, trees};
use super::vocabulary::{Returned, Vocabulary};

const MAX_WAYS: usize = 64;
/// Statements and calls that nest deeper than this are not followed.
const MAX_DEPTH: usize = 100;

/// What steers the scanner, and is followed.
const FOLLOWED: &str =
    "return BEGIN yy_push_state yy_pop_state yyless yymore yy_keep_start yyterminate";
/// What steers it, and is not.
const UNFOLLOWED: &str = "REJECT goto yy_set_bol yypush_buffer_state yy_switch_to_buffer yyrestart";
const READERS: &str = "input yyinput unput yyunput";
/// What ends the program.
const FATAL: &str = "exit abort YY_FATAL_ERROR panic unreachable todo unimplemented throw";

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Effect {
    Begin(ConditionId),
    Push(ConditionId),
    Pop,
    /// `yyless(n)`
    Keep(usize),
    /// `yyless(yyleng - n)`
    GiveBack(usize),
    More,
    KeepStart,
    Return(Returned),
    /// A lexical error, with its message if that is a plain string.
    Fail(Option<String>),
    Terminate,
}

/// The effects in their order, or why they cannot be known.
pub type Followed<T = Vec<Effect>> = Result<T, String>;

#[derive(Clone, Default, PartialEq, Eq)]
struct Way {
    effects: Vec<Effect>,
    /// What `yyerror` has said. If no token follows, that is a lexical error.
    complaint: Option<Option<String>>,
    has_ended: bool,
}

pub struct Follower<'a> {
    pub rules: &'a Rules,
    pub vocabulary: &'a Vocabulary,
    pub definitions: Definitions,
    pub dialect: Dialect,
}

fn is_among(words: &str, word: &str) -> bool {
    words.split(' ').any(|it| it == word)
}

impl Follower<'_> {
    pub fn follow(&self, code: &str, is_end_rule: bool) -> Followed {
        let code = self.expanded(&trees(code, self.dialect))?;
        let mut outcomes = Vec::new();
        for Way { mut effects, complaint, .. } in self.block(&code, vec![Way::default()], 0)? {
            if !matches!(effects.last(), Some(Effect::Return(_) | Effect::Fail(_))) {
                effects.extend(complaint.map(Effect::Fail));
            }
            effects.retain(|effect| !is_end_rule || *effect != Effect::Terminate);
            if !outcomes.contains(&effects) {
                outcomes.push(effects);
            }
        }
        let fails = |effects: &Vec<Effect>| matches!(effects.last(), Some(Effect::Fail(_)));
        let mut sound = outcomes.iter().filter(|effects| !fails(effects));
        match (sound.next(), sound.next()) {
            (_, Some(_)) => Err("what it does depends on a condition".to_owned()),
            (only, None) => Ok(only.or(outcomes.first()).cloned().unwrap_or_default()),
        }
    }

    fn expanded(&self, code: &[Tree]) -> Followed<Vec<Tree>> {
        let keep = |name: &str| {
            self.vocabulary.has_name(name)
                || name == "yyerror"
                || [FOLLOWED, UNFOLLOWED, FATAL].iter().any(|it| is_among(it, name))
        };
        self.definitions.expand(code, &keep).ok_or_else(|| "its macros grow too large".to_owned())
    }

    fn block(&self, mut code: &[Tree], mut ways: Vec<Way>, depth: usize) -> Followed<Vec<Way>> {
        while !code.is_empty() {
            ways = self.statement(&mut code, ways, depth)?;
        }
        Ok(ways)
    }

    /// Takes one statement from the front of `code`, and leads the ways through it.
    fn statement(&self, code: &mut &[Tree], ways: Vec<Way>, depth: usize) -> Followed<Vec<Way>> {
        if depth > MAX_DEPTH || ways.len() > MAX_WAYS {
            return Err("it is too intricate".to_owned());
        }
        let (all, depth) = (*code, depth + 1);
        let Some((first, rest)) = all.split_first() else { return Ok(ways) };
        *code = rest;
        if let Some(inner) = first.within('{') {
            return self.block(inner, ways, depth);
        }
        match first.text() {
            // As in `%{ … %}`.
            "%" => Ok(ways),
            "if" => {
                self.skip_head(code)?;
                let taken = self.statement(code, ways.clone(), depth)?;
                let has_else = code.first().is_some_and(|it| it.text() == "else");
                *code = &code[usize::from(has_else)..];
                Ok(union(taken, if has_else { self.statement(code, ways, depth)? } else { ways }))
            }
            "match" if self.dialect == Dialect::Rust => {
                self.skip_head(code)?;
                let arms = code.split_off_first().and_then(|it| it.within('{')).unwrap_or_default();
                self.arms(arms, &ways, depth)
            }
            "do" if rest.len() >= 3 && flat(&rest[1..3]) == "while(0)" => {
                *code = &rest[3..];
                self.statement(&mut &rest[..1], ways, depth)
            }
            "while" | "for" | "loop" | "switch" => {
                self.skip_head(code)?;
                let body = *code;
                self.statement(code, Vec::new(), depth)?;
                self.must_be_inert(&body[..body.len() - code.len()], 0).map(|()| ways)
            }
            _ => {
                let length = all.iter().position(|it| it.text() == ";").unwrap_or(all.len());
                *code = all.get(length + 1..).unwrap_or_default();
                self.simple(&all[..length], ways, depth)
            }
        }
    }

    /// Skips what stands between a keyword and its body.
    fn skip_head(&self, code: &mut &[Tree]) -> Followed<()> {
        let length = match self.dialect {
            Dialect::C => code.len().min(1),
            Dialect::Rust => code.iter().take_while(|it| it.within('{').is_none()).count(),
        };
        self.must_be_inert(code.split_off(..length).unwrap_or_default(), 0)
    }

    fn arms(&self, mut arms: &[Tree], ways: &[Way], depth: usize) -> Followed<Vec<Way>> {
        let mut all = Vec::new();
        while let Some(arrow) =
            arms.windows(2).position(|pair| pair[0].text() == "=" && pair[1].text() == ">")
        {
            arms = &arms[arrow + 2..];
            let is_block = arms.first().is_some_and(|it| it.within('{').is_some());
            let length =
                if is_block { 1 } else { arms.iter().take_while(|it| it.text() != ",").count() };
            all = union(all, self.block(&arms[..length], ways.to_vec(), depth)?);
            arms = &arms[length..];
        }
        Ok(all)
    }

    /// A statement that holds no others.
    fn simple(&self, code: &[Tree], mut ways: Vec<Way>, depth: usize) -> Followed<Vec<Way>> {
        let Some((first, rest)) = code.split_first() else { return Ok(ways) };
        let arguments = rest.iter().find_map(|it| it.within('('));
        let argument =
            arguments.and_then(|it| it.split(|it| it.text() == ",").next()).unwrap_or(rest);
        let (effect, ends) = match first.text() {
            "return" => return self.give(rest, ways, depth),
            "BEGIN" => (Some(Effect::Begin(self.condition(argument)?)), false),
            "yy_push_state" => (Some(Effect::Push(self.condition(argument)?)), false),
            "yy_pop_state" => (Some(Effect::Pop), false),
            "yyless" => (Some(less(argument)?), false),
            "yymore" => (Some(Effect::More), false),
            "yy_keep_start" => (Some(Effect::KeepStart), false),
            "yyterminate" => (Some(Effect::Terminate), true),
            "break" | "continue" | "YY_BREAK" => (None, true),
            "Err" if rest.last().is_some_and(|it| it.text() == "?") => {
                (Some(Effect::Fail(message(rest))), true)
            }
            word if is_among(FATAL, word) => (Some(Effect::Fail(message(rest))), true),
            word if word.ends_with("yyerror") => {
                for way in ways.iter_mut().filter(|way| !way.has_ended) {
                    way.complaint.get_or_insert_with(|| message(rest));
                }
                (None, false)
            }
            word => {
                // A macro from a header may well return the token that it is given.
                let is_token = |it: &str| it != "EOF" && self.vocabulary.has_name(it);
                let is_macro =
                    self.dialect == Dialect::C && rest.len() == 1 && word == word.to_uppercase();
                if is_macro && any_token(rest, &is_token) {
                    return Err(format!("the spec does not define `{word}`"));
                }
                self.must_be_inert(code, 0).map(|()| (None, false))?
            }
        };
        Ok(extended(ways, effect, ends))
    }

    fn give(&self, expression: &[Tree], ways: Vec<Way>, depth: usize) -> Followed<Vec<Way>> {
        if let Some(returned) = self.vocabulary.returned(expression) {
            self.must_be_inert(expression, 0)?;
            return Ok(extended(ways, Some(Effect::Return(returned)), true));
        }
        match expression {
            [Tree::Group('(', inner)] => self.give(inner, ways, depth),
            [Tree::Token(name), Tree::Group('(', arguments)]
                if let Some(function) = self.definitions.functions.get(name) =>
            {
                self.block(&self.expanded(&function.applied(arguments))?, ways, depth)
            }
            _ if ["YYerror", "YYUNDEF"].iter().any(|it| flat(expression).ends_with(it)) => {
                Ok(extended(ways, Some(Effect::Fail(None)), true))
            }
            _ if flat(expression) == "-1" => Ok(extended(ways, Some(Effect::Terminate), true)),
            _ => Err("what it returns is not a token that the grammar names".to_owned()),
        }
    }

    fn condition(&self, argument: &[Tree]) -> Followed<ConditionId> {
        let name = flat(argument);
        let known = self.rules.condition(name.trim_start_matches("StartCondition::"));
        known
            .or((name == "0").then_some(ConditionId(0)))
            .ok_or_else(|| format!("`{name}` is not the name of a start condition"))
    }

    /// `calls` counts the functions that lie between the action and `code`. Their `return`s are their own.
    fn must_be_inert(&self, code: &[Tree], calls: usize) -> Followed<()> {
        const MAX_CALLS: usize = 2;
        for (index, tree) in code.iter().enumerate() {
            let word = tree.text();
            let is_called = code.get(index + 1).is_some_and(|it| it.within('(').is_some());
            // `Token::BEGIN` and `state.input()` are the user's own.
            let is_qualified = match &code[..index] {
                [.., one, other] if one.text() == ":" && other.text() == ":" => true,
                before => before.last().is_some_and(|it| it.text() == "."),
            };
            if is_qualified && tree.is_word() || calls > 0 && matches!(word, "return" | "goto") {
                continue;
            } else if is_among(UNFOLLOWED, word) || is_called && is_among(READERS, word) {
                return Err(format!("it uses `{word}`"));
            } else if is_among(FOLLOWED, word) {
                return Err(format!("it has `{word}` within a loop, an expression or a function"));
            } else if let Tree::Group(_, inner) = tree {
                self.must_be_inert(inner, calls)?;
            } else if let Some(function) =
                self.definitions.functions.get(word).filter(|_| is_called && calls < MAX_CALLS)
            {
                self.must_be_inert(&function.body, calls + 1)?;
            }
        }
        Ok(())
    }
}

fn extended(mut ways: Vec<Way>, effect: Option<Effect>, ends: bool) -> Vec<Way> {
    for way in ways.iter_mut().filter(|way| !way.has_ended) {
        way.effects.extend(effect.clone());
        way.has_ended = ends;
    }
    ways
}

fn union(mut ways: Vec<Way>, others: Vec<Way>) -> Vec<Way> {
    for other in others {
        if !ways.contains(&other) {
            ways.push(other);
        }
    }
    ways
}

fn less(argument: &[Tree]) -> Followed<Effect> {
    let text = flat(argument);
    let from_end = ["yyleng-", "yytext.len()-"].iter().find_map(|it| text.strip_prefix(it));
    let effect = from_end
        .map_or_else(|| text.parse().map(Effect::Keep), |it| it.parse().map(Effect::GiveBack));
    effect.map_err(|_| "the argument of `yyless` is computed".to_owned())
}

/// The one string among a call's arguments, unless it is a format.
fn message(call: &[Tree]) -> Option<String> {
    let arguments = call.iter().find_map(|it| it.within('('))?;
    let text = arguments.iter().find_map(|it| it.text().strip_prefix('"')?.strip_suffix('"'))?;
    let text = text.trim_end_matches("\\n");
    (!text.contains(['%', '{', '\\'])).then(|| text.to_owned())
}
