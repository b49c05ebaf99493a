// What the reader does in a calculator: typing, choosing, pasting, opening, copying, downloading and printing.
import { BARE_NUMBER, controlName } from "./form.js";

/** @typedef {import("./calculator.js").Calculator} Calculator */

const CONFIRMATION_MS = 2_000;

/** The number box and unit menu that a control is one of. @param {Element} control */
function quantityOf(control) {
  const [box, menu] = control.parentElement?.children ?? [];
  return box instanceof HTMLInputElement && menu instanceof HTMLSelectElement && menu.name ? { box, menu } : null;
}

/** A line of several cells, none of which is a number. @param {string} line */
const isHeaderRow = (line) => /[\t;,|]/.test(line) && !/(^|[\t;,|])\s*"?-?[\d.]/.test(line);

/** One byte past the limit is enough for Python to refuse it. @param {File} file @param {number} maxBytes @returns {Promise<string>} */
function base64Of(file, maxBytes) {
  return new Promise((resolve) => {
    const reader = new FileReader();
    reader.onloadend = () => resolve(String(reader.result ?? "").split("base64,")[1] ?? "");
    reader.readAsDataURL(file.slice(0, maxBytes + 1));
  });
}

/** @param {Calculator} calculator @param {HTMLButtonElement} button */
async function copyLink(calculator, button) {
  // A form as it was built has no link until Python writes one.
  if (!calculator.hasCurrentLinks || !calculator.latestLink) await calculator.update();
  if (!calculator.hasCurrentLinks || !calculator.latestLink) return;
  const { address } = calculator;
  try {
    await navigator.clipboard.writeText(address);
    button.textContent = "Link copied";
    setTimeout(() => (button.textContent = "Copy link"), CONFIRMATION_MS);
  } catch {
    prompt("Copy this link:", address);
  }
}

/** A link that carries the inputs on to another page waits until it has them. @param {Calculator} calculator @param {MouseEvent} event */
async function followOnceCurrent(calculator, event) {
  const link = /** @type {Element} */ (event.target).closest('.hw-buttons > a:not([href^="#"])');
  if (!link || calculator.hasCurrentLinks) return;
  event.preventDefault();
  event.stopPropagation();
  await calculator.update();
  const links = /** @type {NodeListOf<HTMLElement>} */ (calculator.root.querySelectorAll(".hw-buttons > a"));
  if (calculator.hasCurrentLinks) [...links].find(({ textContent }) => textContent === link.textContent)?.click();
}

/** An answer with more in it than the screen shows. @param {Calculator} calculator @param {object} extra */
async function fullAnswer(calculator, extra) {
  if (calculator.root.dataset.state !== "ready") await calculator.update();
  if (calculator.root.dataset.state !== "ready") return null;
  const answer = await calculator.request({ edits: [], ...extra }).catch((fault) => calculator.showFault(fault));
  if (calculator.root.dataset.state === "ready") calculator.status.clear();
  return answer && answer.link === calculator.link && !calculator.edits.length ? answer : null;
}

/** @param {Calculator} calculator @param {string} table */
async function download(calculator, table) {
  const { csv, inp } = (await fullAnswer(calculator, { download: table })) ?? {};
  const text = csv ?? inp;
  if (!text) return;
  const href = URL.createObjectURL(new Blob([text], { type: csv ? "text/csv" : "application/octet-stream" }));
  const name = `${calculator.name}${csv ? `-${table}.csv` : ".inp"}`;
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** @param {Calculator} calculator */
async function printSheet(calculator) {
  const answer = await fullAnswer(calculator, { allRows: true });
  if (!answer) return;
  calculator.shownHtml = "";
  calculator.show(answer);
  print();
}

/** @param {Calculator} calculator @param {HTMLButtonElement} button */
async function changeRows(calculator, button) {
  const editor = button.closest("[data-table]");
  await calculator.edit(controlName(button), button.value, false);
  const addsRow = controlName(button).endsWith(".add");
  const next = editor?.querySelector(addsRow ? ".hw-row:last-child :is(input, select)" : ".hw-buttons button");
  if (next instanceof HTMLElement && (addsRow || !button.isConnected)) next.focus();
}

/** @param {Calculator} calculator @param {HTMLInputElement} control */
async function takeFile(calculator, control) {
  const file = control.files?.[0];
  if (!file) return;
  calculator.root.dataset.state = "loading";
  const content = await base64Of(file, Number(control.dataset.maxBytes));
  control.value = "";
  calculator.edit(controlName(control), content, false);
}

/** @param {Calculator} calculator @param {HTMLInputElement} control */
async function takeInput(calculator, control) {
  if (control.type === "file") return takeFile(calculator, control);
  calculator.touched.add(control);
  const quantity = quantityOf(control);
  const isMenu = quantity?.menu === /** @type {Element} */ (control);
  // Typing 6 and then choosing "in" means 6 in. At any other time the menu converts, if anything is there to do it.
  const canConvert = calculator.state || calculator.provisional();
  const keepsNumber = quantity && (!canConvert || (isMenu && calculator.justTyped === quantity.box));
  if (keepsNumber && quantity.menu.value && BARE_NUMBER.test(quantity.box.value)) {
    const number = quantity.box.value;
    calculator.edit(quantity.menu.name, quantity.menu.value, false);
    calculator.edit(quantity.box.name, number, false);
  } else {
    calculator.edit(controlName(control), control.value, !("repeats" in control.dataset));
  }
  if (!isMenu) calculator.justTyped = control;
}

/** @param {Calculator} calculator */
export function listen(calculator) {
  const { root, signal } = calculator;

  root.addEventListener("input", ({ target }) =>
    takeInput(calculator, /** @type {HTMLInputElement} */ (target)).catch((fault) => calculator.showFault(fault)),
  );

  root.addEventListener("paste", (event) => {
    const target = /** @type {HTMLElement} */ (event.target);
    const table = target.closest("[data-table]")?.getAttribute("data-table");
    const text = event.clipboardData?.getData("text/plain") ?? "";
    if (!table || !/[\t\n]/.test(text.trim())) return;
    if (target instanceof HTMLTextAreaElement) {
      // A table with its header replaces the text; rows alone join it where the cursor is.
      if (text.split("\n", 50).some(isHeaderRow)) target.select();
      return;
    }
    event.preventDefault();
    calculator.edit(`${table}.paste`, text, false);
  });

  root.addEventListener("click", (event) => followOnceCurrent(calculator, event));
  root.addEventListener("click", ({ target }) => {
    const button = /** @type {Element} */ (target).closest("button");
    if (!button) return;
    if (button.dataset.edit) changeRows(calculator, button);
    else if (button.dataset.download) download(calculator, button.dataset.download);
    else if ("copy" in button.dataset) copyLink(calculator, button);
    else if ("print" in button.dataset) printSheet(calculator);
  });

  /** @type {Element[]} */
  let openedForPrint = [];
  const beforePrint = () => {
    openedForPrint = [...root.querySelectorAll(".hw-output details:not([open])")];
    for (const fold of openedForPrint) fold.setAttribute("open", "");
  };
  const afterPrint = () => {
    for (const fold of openedForPrint) fold.removeAttribute("open");
  };
  addEventListener("beforeprint", beforePrint, { signal });
  addEventListener("afterprint", afterPrint, { signal });
}
