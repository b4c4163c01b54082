// The TextMate grammars, under the tokenizer that VS Code uses.

const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const oniguruma = require("vscode-oniguruma");
const textmate = require("vscode-textmate");

const folder = path.join(__dirname, "..");
/** @type {{ scopeName: string, path: string }[]} */
const grammars = JSON.parse(read("package.json")).contributes.grammars;
const engine = fs.readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm"));

const registry = new textmate.Registry({
  onigLib: oniguruma.loadWASM(engine).then(() => oniguruma),
  loadGrammar: async (scopeName) => {
    const file = grammars.find((grammar) => grammar.scopeName === scopeName)?.path;
    return file ? textmate.parseRawGrammar(read(file), file) : null;
  },
});

/** @param {string} file */
function read(file) {
  return fs.readFileSync(path.resolve(folder, file), "utf8");
}

/**
 * @param {string} language
 * @param {string} text
 */
async function tokenize(language, text) {
  const grammar = await registry.loadGrammar(`source.${language}`);
  assert.ok(grammar);
  let state = textmate.INITIAL;
  return text.split("\n").flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return tokens.map(({ startIndex, endIndex, scopes }) => ({
      text: line.slice(startIndex, endIndex).trim(),
      scopes,
    }));
  });
}

/**
 * Checks the innermost scope of the first token with each text.
 * @param {string} language
 * @param {string} text
 * @param {Record<string, string>} expected
 */
async function check(language, text, expected) {
  const tokens = await tokenize(language, text);
  const found = Object.keys(expected).map((word) => [
    word,
    tokens.find((token) => token.text === word)?.scopes.at(-1),
  ]);
  assert.deepEqual(Object.fromEntries(found), expected);
}

test("a grammar's declarations and rules", () =>
  check(
    "yacc",
    `%define lr.type ielr
%token <&'input str> NAME "name" // a remark
%%
pair(X)[both]: X '{' item[one] error { f($1, $one, @2) } ;
%%
fn helper() {}`,
    {
      "%define": "keyword.control.directive",
      "lr.type": "variable.other.property",
      "&'input str": "entity.name.type",
      NAME: "variable.other.constant.token",
      '"name"': "string.quoted.double",
      "// a remark": "comment.line.double-slash",
      pair: "entity.name.function.rule",
      "'{'": "string.quoted.single",
      item: "meta.symbol",
      "[one]": "variable.parameter.label",
      error: "constant.language",
      $1: "variable.parameter.value",
      $one: "variable.parameter.value",
      "@2": "variable.parameter.value",
      fn: "storage.type",
    },
  ));

test("a scanner's definitions and rules", () =>
  check(
    "lex",
    `%option token-type="Token"
%x TEXT
DIGIT [0-9]
%%
{DIGIT}+" {"[ \\]]  { return yytext; }
<TEXT>{
  \\n|<<EOF>> BEGIN(INITIAL);
}
    /* a remark */`,
    {
      "token-type": "variable.other.property",
      TEXT: "entity.name.namespace.condition",
      DIGIT: "entity.name.function.definition",
      "{DIGIT}": "variable.other.definition",
      "+": "keyword.operator.regexp",
      '" {"': "string.quoted.double",
      "[ \\]]": "constant.other.character-class",
      return: "keyword.control",
      "<TEXT>": "entity.name.namespace.condition",
      "\\n": "constant.character.escape",
      BEGIN: "support.function.builtin",
      "a remark": "comment.block",
    },
  ));

test("braces in literals and comments do not end an action", async () => {
  const action = `{ f::<'a>('}', "\\"}", r#""}"#); /* } */ // }\n fn g() { '{' } let }`;
  const expected = { let: "storage.type" };
  await check("yacc", `%%\ns: ${action} ;\nnext: ;`, { ...expected, next: "entity.name.function.rule" });
  await check("lex", `%%\na ${action}\nnext ;`, { ...expected, next: "string.regexp" });
});

test("no spec of the teaching languages leaves a block or a string open", async () => {
  const files = fs.readdirSync(path.join(folder, "../../languages"), { recursive: true, encoding: "utf8" });
  const specs = files.filter((file) => /\.[ly]$/.test(file));
  assert.ok(specs.length >= 10);
  for (const spec of specs) {
    const rules = read(`../../languages/${spec}`).split(/^%%$/m).slice(0, 2).join("%%");
    const tokens = await tokenize(spec.endsWith(".l") ? "lex" : "yacc", `${rules}\n%%`);
    assert.deepEqual(tokens.at(-1)?.scopes.slice(1), ["keyword.control.section"], spec);
  }
});
