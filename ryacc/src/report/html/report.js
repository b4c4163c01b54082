// @ts-check

/**
 * Fills a folded list from its `data-list`, which holds `SYMBOL` or `SYMBOL:STATE` for each entry.
 * @param {HTMLDetailsElement} details
 * @returns {void}
 */
function unfold(details) {
  for (const entry of details.dataset.list?.trim().split(" ") ?? []) {
    const [symbol, state] = entry.split(":");
    const span = document.createElement("span");
    span.textContent = document.getElementById(`symbol-${symbol}`)?.textContent ?? "";
    if (state !== undefined) {
      const link = document.createElement("a");
      link.href = `#state-${state}`;
      link.textContent = state;
      span.append(" → ", link);
    }
    details.append(span, " ");
  }
  delete details.dataset.list;
}

/**
 * The element for a state's number or a symbol's name.
 * @param {string} query
 * @returns {Element | undefined}
 */
function find(query) {
  const symbols = [...document.querySelectorAll("[id^=symbol-]")];
  return (
    document.getElementById(`state-${query}`) ??
    symbols.find((symbol) => symbol.textContent === query) ??
    symbols.find((symbol) => symbol.textContent?.includes(query))
  );
}

// `toggle` does not bubble, so it is caught on its way down.
document.addEventListener(
  "toggle",
  ({ target }) => target instanceof HTMLDetailsElement && unfold(target),
  true,
);

const search = document.createElement("input");
search.placeholder = search.ariaLabel = "Go to state or symbol";
search.addEventListener("keydown", ({ key }) => {
  const found = key === "Enter" ? find(search.value.trim()) : undefined;
  search.classList.toggle("bad", key === "Enter" && !found);
  if (found) location.hash = found.id;
});
document.querySelector("nav")?.append(search);
