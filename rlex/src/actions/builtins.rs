//! The names that flex gives to actions, and the Rust that stands for each.

/// A part of the scanner that is there only if the spec needs it. The skeletons' `//@if` name them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Feature {
    Anchors,
    Buffers,
    Bytes,
    Direct,
    Echo,
    Keywords,
    Lines,
    Main,
    More,
    Reject,
    Stack,
    Stream,
    Trace,
    Unput,
}

pub struct Builtin {
    pub names: &'static [&'static str],
    /// With an `@`, the name is called, and the `@` stands for its arguments.
    pub rust: &'static str,
    pub feature: Option<Feature>,
}

impl Builtin {
    pub fn named(name: &str) -> Option<&'static Builtin> {
        BUILTINS.iter().find(|builtin| builtin.names.contains(&name))
    }

    /// Whether it may move the text of a stream, so that `yytext` must be a copy.
    pub fn moves_text(&self) -> bool {
        let methods = ["less(", "read_character(", "unput(", "_buffer(", "restart("];
        methods.iter().any(|method| self.rust.contains(method))
    }
}

const fn builtin(
    names: &'static [&'static str],
    rust: &'static str,
    feature: Option<Feature>,
) -> Builtin {
    Builtin { names, rust, feature }
}

use Feature::{Buffers, Echo, More, Reject, Stack, Unput};

#[rustfmt::skip]
const BUILTINS: &[Builtin] = &[
    builtin(&["BEGIN"], "yy_engine.cursor.begin(@)", None),
    builtin(&["YY_START", "YYSTATE"], "yy_engine.cursor.condition", None),
    builtin(&["yy_push_state"], "yy_engine.cursor.push_state(@)", Some(Stack)),
    builtin(&["yy_pop_state"], "yy_engine.cursor.pop_state(@)?", Some(Stack)),
    builtin(&["yy_top_state"], "yy_engine.cursor.top_state(@)", Some(Stack)),
    builtin(&["ECHO"], "yy_engine.output.echo(yytext)?", Some(Echo)),
    builtin(&["REJECT"], "{ yy_engine.reject(yylineno); continue 'yy_scan }", Some(Reject)),
    builtin(&["yyterminate"], "return yy_engine.cursor.terminate(@)", None),
    builtin(&["yymore"], "yy_engine.cursor.keep_text(@)", Some(More)),
    builtin(&["yyless"], "yy_engine.less(@, &mut yytext, &mut yyleng, yylineno)", None),
    builtin(&["input", "yyinput"], "yy_engine.read_character(@yylineno)", None),
    builtin(&["unput", "yyunput"], "{ let yy_back = @; yy_engine.unput(yy_back, yyleng, yylineno) }", Some(Unput)),
    builtin(&["YY_AT_BOL"], "yy_engine.at_line_start(@)", None),
    builtin(&["yy_set_bol"], "yy_engine.cursor.set_line_start(@)", None),
    builtin(&["yypush_buffer_state"], "yy_engine.push_buffer(@)", Some(Buffers)),
    builtin(&["yypop_buffer_state"], "yy_engine.pop_buffer(@)", Some(Buffers)),
    builtin(&["yy_switch_to_buffer"], "yy_engine.replace_buffer(@)", Some(Buffers)),
    builtin(&["yyrestart"], "yy_engine.restart(@)", Some(Buffers)),
    builtin(&["yy_create_buffer"], "yy_scanner::create_buffer(@)", Some(Buffers)),
    builtin(&["yy_scan_string", "yy_scan_bytes", "yy_scan_buffer"], "yy_scanner::copy_to_buffer(@)", Some(Buffers)),
    builtin(&["YY_CURRENT_BUFFER"], "yy_engine.buffers.has_current()", Some(Buffers)),
    builtin(&["YY_BUF_SIZE"], "yy_scanner::BUFFER_SIZE", Some(Buffers)),
];

/// What to do in place of a name of flex's that has no counterpart.
pub fn advice_on_missing(name: &str) -> Option<&'static str> {
    Some(match name {
        "yylval" => "return the value inside the token, as in `return Token::NUMBER(value)`",
        "yylloc" => "the scanner gives each token's span by itself",
        "yyin" => "pass a reader to `Scanner::from_reader`, or to `yyrestart`",
        "yyout" => "pass a writer to `Scanner::echo_to`, or keep one in `yyextra`",
        "yy_delete_buffer" => "a buffer is dropped when the scanner leaves it",
        "yy_flush_buffer" | "YY_FLUSH_BUFFER" => "`yyrestart` drops the text that was read ahead",
        _ => return None,
    })
}
