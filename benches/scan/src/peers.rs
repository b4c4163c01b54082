//! The scanners in C. Their specs are made from ours, so that all have the same rules.

use std::fs;
use std::path::{Path, PathBuf};

use harness::{command, gcc, run};
use regex_syntax::hir::{Class, Hir, HirKind};
use regex_syntax::utf8::Utf8Sequences;
use rlex::automata::RuleId;
use ryacc_spec::{Diagnostics, Source};

use crate::workloads::ERROR;

const COMMON: &str = "#include \"contestant.h\"
#define ADD(kind, start, end) sum = (sum << 5 | sum >> 59) ^ ((kind) + (start) + 8 * (end))
";

const SERVE: &str = "
int main(int count, char **arguments) {
    size_t length;
    char *text = read_input(arguments[1], &length);
    serve(work, text, length);
}
";

struct Rule {
    condition: String,
    pattern: Hir,
    begins: Option<String>,
    /// The index of its token, if it returns one.
    kind: Option<usize>,
}

pub struct Peers {
    name: String,
    folder: PathBuf,
    conditions: Vec<String>,
    rules: Vec<Rule>,
}

impl Peers {
    /// Reads a spec whose conditions are exclusive, and whose actions only `BEGIN` and `return`.
    pub fn of(name: &str, folder: &Path) -> Self {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("specs/{name}.l"));
        let source = Source::read(&path, None, rlex::Options::MAX_SIZE).expect("the spec");
        let analysis = rlex::analyse(&source, &Default::default(), &mut Diagnostics::new());
        let rlex::Analysis { spec, rules, .. } = analysis.expect("a sound spec");
        let mut kinds = Vec::new();
        let rule =
            |((number, rule), written): ((RuleId, &rlex::rules::Rule), &rlex::syntax::Rule)| {
                let action = written.action.code().map_or("", |code| source.slice(code));
                let name_after = |mark| action.split_once(mark)?.1.split([';', '(', ')']).next();
                let kind = name_after("Token::").map(|token| {
                    kinds.extend((!kinds.contains(&token)).then_some(token));
                    kinds.iter().position(|&known| known == token).expect("just added")
                });
                let condition = rules.conditions.iter().find(|it| it.rules.contains(&number));
                Rule {
                    condition: condition.expect("an active rule").name.clone(),
                    pattern: rule.pattern.head.clone(),
                    begins: name_after("BEGIN(").map(String::from),
                    kind,
                }
            };
        Self {
            name: name.to_owned(),
            folder: folder.to_owned(),
            conditions: rules.conditions.iter().map(|it| it.name.clone()).collect(),
            rules: rules.numbered().zip(&spec.rules).map(rule).collect(),
        }
    }

    /// flex with full tables, on text in memory.
    pub fn flex(&self) -> PathBuf {
        let work = "static uint64_t work(char *text, size_t length) {
    uint64_t sum = 0;
    YY_BUFFER_STATE buffer = yy_scan_buffer(text, length + 2);
    BEGIN(INITIAL);
    for (int kind; (kind = yylex());) ADD(kind - 1, yytext - text, yytext - text + yyleng);
    yy_delete_buffer(buffer);
    return sum;
}";
        self.build(
            "flex",
            &["-Cf", "-8"],
            &(self.flex_rules("%option never-interactive", "") + work + SERVE),
        )
    }

    /// flex with its default options, on a file. It has to count offsets itself.
    pub fn flex_stream(&self) -> PathBuf {
        let main = "int main(int count, char **arguments) {
    uint64_t sum = 0;
    yyin = fopen(arguments[1], \"rb\");
    for (int kind; (kind = yylex());) ADD(kind - 1, offset - yyleng, offset);
    printf(\"%llu\\n\", (unsigned long long)sum);
}";
        let counting = "static size_t offset;\n#define YY_USER_ACTION offset += yyleng;\n";
        self.build("flex", &[], &(self.flex_rules("", counting) + main))
    }

    fn flex_rules(&self, options: &str, code: &str) -> String {
        let mut text = format!("%option noyywrap\n{options}\n%{{\n{COMMON}{code}%}}\n");
        text.extend(self.conditions[1..].iter().map(|name| format!("%x {name}\n")));
        text += "%%\n";
        for Rule { condition, pattern, begins, kind } in &self.rules {
            text += &format!("<{condition}>{} {{", in_bytes(pattern, 0));
            text.extend(begins.iter().map(|next| format!(" BEGIN({next});")));
            text.extend(kind.map(|kind| format!(" return {kind} + 1;")));
            text += " }\n";
        }
        text + &format!("<*>.|\\n return {ERROR} + 1;\n%%\n")
    }

    /// re2c at its fastest: a NUL ends the text, nothing checks bounds, and no call gives a token.
    pub fn re2c(&self, flags: &[&str]) -> PathBuf {
        let mut text = format!(
            "{COMMON}static uint64_t work(char *text, size_t length) {{
    const unsigned char *base = (unsigned char *)text, *YYCURSOR = base, *YYMARKER, *start;
    uint64_t sum = 0;
    /*!re2c re2c:yyfill:enable = 0; re2c:define:YYCTYPE = \"unsigned char\"; */\n"
        );
        let add = |kind| format!("ADD({kind}, start - base, YYCURSOR - base); ");
        for condition in &self.conditions {
            text += &format!("{condition}: start = YYCURSOR;\n/*!re2c\n");
            for rule in self.rules.iter().filter(|rule| rule.condition == *condition) {
                let token = rule.kind.map(|kind| add(kind as u64)).unwrap_or_default();
                let next = rule.begins.as_ref().unwrap_or(condition);
                text += &format!("{} {{ {token}goto {next}; }}\n", in_bytes(&rule.pattern, 1));
            }
            text += &format!(
                "[\\x00] {{ return sum; }}\n* {{ {}goto {condition}; }}\n*/\n",
                add(ERROR)
            );
        }
        self.build("re2c", flags, &(text + "}" + SERVE))
    }

    fn build(&self, tool: &str, flags: &[&str], spec: &str) -> PathBuf {
        let program = self.folder.join(format!("{}-{tool}{}", self.name, flags.concat()));
        let (input, output) = (program.with_extension("spec"), program.with_extension("c"));
        if !program.exists() || fs::read_to_string(&input).ok().as_deref() != Some(spec) {
            fs::write(&input, spec).expect("a writable folder");
            run(command(tool, flags).arg("-o").arg(&output).arg(&input));
            run(gcc().arg("-o").arg(&program).arg(&output));
        }
        program
    }
}

/// `pattern` as flex and re2c both read it, with no byte below `least` in its classes.
fn in_bytes(pattern: &Hir, least: u8) -> String {
    let range = |first: u8, last: u8| format!("\\x{:02x}-\\x{last:02x}", first.max(least));
    let each = |parts: &[Hir]| parts.iter().map(|part| in_bytes(part, least)).collect::<Vec<_>>();
    match pattern.kind() {
        HirKind::Literal(literal) => {
            literal.0.iter().map(|byte| format!("[\\x{byte:02x}]")).collect()
        }
        HirKind::Class(Class::Unicode(class)) => {
            let ascii = class.iter().filter(|it| it.start().is_ascii());
            let mut bytes: String =
                ascii.map(|it| range(it.start() as u8, it.end().min('\x7f') as u8)).collect();
            // Where every other character is in the class, a C programmer just lists the high bytes.
            if class.iter().any(|it| it.start() <= '\u{80}' && it.end() == char::MAX) {
                bytes += &range(0x80, 0xff);
                return format!("[{bytes}]");
            }
            let wide = class.iter().filter(|it| !it.end().is_ascii());
            let sequences =
                wide.flat_map(|it| Utf8Sequences::new(it.start().max('\u{80}'), it.end()));
            let spelled = |bytes: &[regex_syntax::utf8::Utf8Range]| -> String {
                bytes.iter().map(|it| format!("[{}]", range(it.start, it.end))).collect()
            };
            format!(
                "([{bytes}]{})",
                sequences.map(|it| format!("|{}", spelled(it.as_slice()))).collect::<String>()
            )
        }
        HirKind::Concat(parts) => each(parts).concat(),
        HirKind::Alternation(branches) => format!("({})", each(branches).join("|")),
        HirKind::Repetition(it) => {
            let count = match (it.min, it.max) {
                (0, None) => "*".to_owned(),
                (1, None) => "+".to_owned(),
                (0, Some(1)) => "?".to_owned(),
                (min, max) => {
                    format!("{{{min},{}}}", max.map(|max| max.to_string()).unwrap_or_default())
                }
            };
            format!("({}){count}", in_bytes(&it.sub, least))
        }
        HirKind::Empty => "\"\"".to_owned(),
        other => panic!("no workload has {other:?}"),
    }
}
