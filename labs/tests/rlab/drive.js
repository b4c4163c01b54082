// Works the report's controls as a reader would, and writes down what is then visible.
"use strict";
{
  /** @type {(selector: string) => HTMLElement} */
  const find = (selector) => /** @type {HTMLElement} */ (document.querySelector(selector));

  /** @type {(selector: string) => string} */
  const visible = (selector) =>
    Array.from(document.querySelectorAll(`#parse ${selector}`))
      .filter((element) => element.getBoundingClientRect().width > 0)
      .map((element) => element.textContent)
      .join(" ");

  /** @type {(key: string) => void} */
  const press = (key) => void document.dispatchEvent(new KeyboardEvent("keydown", { key }));

  /** @type {(step: number) => void} */
  const slideTo = (step) => {
    Object.assign(find(".controls input"), { value: step - 1 }).dispatchEvent(new Event("input"));
  };

  /** @type {(() => void)[]} */
  const actions = [
    () => find("#parse").scrollIntoView(),
    () => find("[data-move=forward]").click(),
    () => press("ArrowRight"),
    () => find("[data-move=back]").click(),
    () => press("End"),
    () => press("ArrowRight"),
    () => find("[data-method]:nth-child(2)").click(),
    () => slideTo(4),
  ];
  const parts = ["output", ".stack span", ".input span:not(.read)", "td.current", "svg text"];
  const lines = actions.map((act) => (act(), parts.map(visible).join(" | ")));
  press("End");
  lines.push(find(".stepper:not([hidden]) .move").className);
  document.body.replaceChildren(Object.assign(document.createElement("xmp"), { textContent: lines.join("\n") }));
}
