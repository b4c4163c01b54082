// @ts-check
// Shows one step of a parse. The steps themselves come with the page.
"use strict";

/**
 * @typedef {object} Step
 * @property {string[]} stack
 * @property {number} read How many symbols of the sentence have been read.
 * @property {number} rules How many of the parse's rules have been used.
 * @property {number} emitted How many output symbols have been emitted.
 * @property {number} nodes How many nodes of the tree exist.
 * @property {string} explanation In HTML.
 * @property {[number, number][]} cells The row and column of each table cell in use.
 * @property {number[]} focus The tree nodes that the move works on.
 *
 * @typedef {object} Parse
 * @property {string[]} items The items of each state; none for a top-down parse.
 * @property {boolean} hasSymbols Whether an LR stack has a symbol between each two states.
 * @property {string[]} sentence
 * @property {string} end The sign for the end of input.
 * @property {string[]} rules
 * @property {string[]} output
 * @property {boolean} accepted
 * @property {Step[]} steps
 */

/** @type {(parent: ParentNode, selector: string) => HTMLElement[]} */
const all = (parent, selector) => Array.from(parent.querySelectorAll(selector));

const panels = all(document, ".stepper");
const tabs = all(document, "[data-method]");
const slider = /** @type {HTMLInputElement} */ (document.querySelector(".controls input"));
/** @type {Parse[]} */
const parses = panels.map((panel) => JSON.parse(panel.dataset.parse ?? ""));
let method = 0;

/** @type {(parent: HTMLElement | undefined, texts: string[], style?: (at: number) => string) => void} */
function fill(parent, texts, style = () => "") {
  const spans = texts.map((text, at) =>
    Object.assign(document.createElement("span"), { textContent: text, className: style(at) }));
  parent?.replaceChildren(...spans);
}

/** @type {(panel: HTMLElement, parse: Parse, step: Step) => void} */
function showConfiguration(panel, parse, step) {
  const top = parse.items.length === 0 ? 0 : step.stack.length - 1;
  const isState = (/** @type {number} */ at) => parse.items.length > 0 && (at % 2 === 0 || !parse.hasSymbols);
  fill(all(panel, ".stack")[0], step.stack, (at) => `${isState(at) ? "state" : ""} ${at === top ? "current" : ""}`);
  const place = (/** @type {number} */ at) => (at < step.read ? "read" : at === step.read ? "current" : "");
  fill(all(panel, ".input")[0], [...parse.sentence, parse.end], place);
  fill(all(panel, ".rules")[0], parse.rules.slice(0, step.rules));
  fill(all(panel, ".output")[0], parse.output.slice(0, step.emitted));
  all(panel, ".items")[0].textContent = parse.items[step.cells[0]?.[0]] ?? "";
}

/**
 * Marks the rule that the move uses, which is the one that the next step has in addition.
 * @type {(panel: HTMLElement, parse: Parse, index: number) => void}
 */
function showRule(panel, parse, index) {
  const [number] = parse.rules.slice(parse.steps[index].rules, parse.steps[index + 1]?.rules);
  for (const rule of all(panel, ".aside li")) {
    rule.classList.toggle("current", rule.textContent?.startsWith(`(${number})`));
  }
  reveal(all(panel, ".aside .current")[0], panel.querySelector(".aside ol"));
}

/** @type {(panel: HTMLElement, step: Step) => void} */
function showCells(panel, step) {
  const table = /** @type {HTMLTableElement} */ (panel.querySelector("table"));
  all(table, ".current, .guide").forEach((cell) => cell.classList.remove("current", "guide"));
  for (const [row, column] of step.cells) {
    const cells = table.tBodies[0].rows[row].cells;
    cells[0].classList.add("guide");
    // Column 0 says that the table has no column for the lookahead.
    if (column > 0) {
      table.rows[0].cells[column].classList.add("guide");
      cells[column].classList.add("current");
    }
  }
  reveal(all(table, ".current")[0], table.parentElement);
}

/** @type {(panel: HTMLElement, step: Step) => void} */
function showTree(panel, step) {
  for (const part of all(panel, "[data-node], [data-child]")) {
    const node = Number(part.dataset.node ?? part.dataset.child);
    part.classList.toggle("unborn", node >= step.nodes);
    part.classList.toggle("current", step.focus.includes(node));
  }
  const node = step.focus[0] ?? step.nodes - 1;
  reveal(all(panel, `[data-node="${node}"] > rect`)[0], panel.querySelector("figure"));
}

/**
 * Scrolls only the frame, so that the page stays where it is.
 * @type {(element: Element | undefined, frame: Element | null) => void}
 */
function reveal(element, frame) {
  if (!element || !frame) return;
  const [inner, outer] = [element.getBoundingClientRect(), frame.getBoundingClientRect()];
  const margin = 48;
  if (inner.left < outer.left + margin || inner.right > outer.right) {
    frame.scrollLeft += inner.left - outer.left - outer.width / 2;
  }
  if (inner.top < outer.top + margin || inner.bottom > outer.bottom) {
    frame.scrollTop += inner.top - outer.top - outer.height / 2;
  }
}

/** @type {(wanted: number) => void} */
function show(wanted) {
  const [panel, parse] = [panels[method], parses[method]];
  const last = parse.steps.length - 1;
  const index = Math.max(0, Math.min(last, wanted));
  const step = parse.steps[index];
  panels.forEach((other) => (other.hidden = other !== panel));
  tabs.forEach((tab, at) => tab.setAttribute("aria-pressed", String(at === method)));
  Object.assign(slider, { max: last, value: index });
  all(document, ".controls output")[0].textContent = `step ${index + 1} of ${last + 1}`;
  const move = all(panel, ".move")[0];
  move.innerHTML = step.explanation;
  move.className = `move ${index < last ? "" : parse.accepted ? "good" : "bad"}`;
  showConfiguration(panel, parse, step);
  showRule(panel, parse, index);
  showCells(panel, step);
  showTree(panel, step);
}

/** @type {Record<string, () => void>} */
const moves = {
  first: () => show(0),
  back: () => show(slider.valueAsNumber - 1),
  forward: () => show(slider.valueAsNumber + 1),
  last: () => show(Infinity),
};
/** @type {Record<string, string>} */
const keys = { Home: "first", ArrowLeft: "back", ArrowRight: "forward", End: "last" };

/** @type {(event: KeyboardEvent) => void} */
function onKey(event) {
  const { top, bottom } = panels[method].getBoundingClientRect();
  const inView = top < innerHeight && bottom > 0;
  if (inView && event.key in keys && !event.altKey && !event.ctrlKey && !event.metaKey) {
    event.preventDefault();
    moves[keys[event.key]]();
  }
}

if (panels.length > 0) {
  all(document, "[data-move]").forEach((button) => (button.onclick = moves[button.dataset.move ?? ""]));
  tabs.forEach((tab, at) => (tab.onclick = () => ((method = at), show(0))));
  slider.oninput = () => show(slider.valueAsNumber);
  document.onkeydown = onKey;
  show(0);
}
