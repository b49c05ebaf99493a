// A table's keys, paste and focus. Python draws the cells and makes every change; this only finds the way among them.

/** @typedef {import("../calculator.js").Calculator} Calculator */
/** @typedef {HTMLInputElement | HTMLSelectElement | HTMLButtonElement} Control */
/** A control by its row's index in the whole table, and its place along the row. @typedef {{ row: number, at: number }} Place */

const CELL = ".hw-control > :first-child";
const SCROLL_SHARE = 0.6;
const ANY_CONTROL = "input, select, button";

/** @param {Element} control */
const isTextBox = (control) => control instanceof HTMLInputElement;

/** Left and Right move the caret first, unless the whole text is selected, as it is on arrival. @param {Control} control @param {number} step */
function isAtEdge(control, step) {
  if (!(control instanceof HTMLInputElement)) return true;
  const { selectionStart: start, selectionEnd: end, value } = control;
  if (start !== end) return start === 0 && end === value.length;
  return start === (step < 0 ? 0 : value.length);
}

class Grid {
  /** Where a run of Tabs began, which Enter returns to. @type {number | null} */
  runStart = null;
  textOnArrival = "";

  /** @param {HTMLElement} editor @param {Calculator} calculator */
  constructor(editor, calculator) {
    this.editor = editor;
    this.calculator = calculator;
  }

  /** @param {string} action @param {string | number} value */
  edit(action, value) {
    return this.calculator.edit(`${this.editor.dataset.table}.${action}`, String(value), false);
  }

  get rowCount() {
    return Number(this.editor.querySelector("[role=grid]")?.getAttribute("aria-rowcount") ?? 1) - 1;
  }

  /** Those in sight: a card folds some away. @param {number} row @param {string} selector @returns {Control[]} */
  controls(row, selector = ANY_CONTROL) {
    const all = this.editor.querySelector(`[data-row="${row}"]`)?.querySelectorAll(selector) ?? [];
    return /** @type {Control[]} */ ([...all]).filter((control) => control.offsetParent);
  }

  /** @param {Element | null} element @returns {Place | null} */
  placeOf(element) {
    const row = element?.closest("[data-row]");
    if (!row || !this.editor.contains(row)) return null;
    const index = Number(row.getAttribute("data-row"));
    const at = this.controls(index).indexOf(/** @type {Control} */ (element));
    return at < 0 ? null : { row: index, at };
  }

  /** Turns the page if need be. @param {Place} place */
  async goTo({ row, at }) {
    if (row < 0 || row >= this.rowCount) return;
    if (!this.controls(row).length) await this.edit("page", Math.floor(row / Number(this.editor.dataset.rowsAPage)));
    const controls = this.controls(row);
    const control = controls[Math.min(at, controls.length - 1)];
    control?.focus({ preventScroll: true });
    control?.closest("[role=gridcell]")?.scrollIntoView({ block: "nearest", inline: "nearest" });
    if (control instanceof HTMLInputElement) control.select();
  }

  /** Inserts, moves or removes a row, and keeps the focus with it. @param {string} action @param {Place} place */
  async changeRow(action, { row, at }) {
    await this.edit(action, row);
    const landed = { up: row - 1, down: row + 1, remove: Math.min(row, this.rowCount - 1) }[action] ?? row;
    const addButton = this.editor.querySelector('button[data-edit$=".add"]');
    if (this.rowCount) await this.goTo({ row: landed, at });
    else if (addButton instanceof HTMLElement) addButton.focus();
  }

  /** @param {"undo" | "redo"} action */
  async travel(action) {
    const place = this.placeOf(document.activeElement);
    await this.edit(action, "");
    const first = this.editor.querySelector("[data-row]")?.getAttribute("data-row");
    if (!place || !first) return;
    const row = Math.min(place.row, this.rowCount - 1);
    await this.goTo({ row: this.controls(row).length ? row : Number(first), at: place.at });
  }

  /** Down a row. Below the last it opens a blank one, which changes no answer. @param {Place} place */
  async enter({ row, at }) {
    const next = { row: row + 1, at: this.runStart ?? at };
    this.runStart = null;
    if (next.row < this.rowCount) await this.goTo(next);
    else if (this.controls(row, CELL).some((cell) => cell.value)) await this.changeRow("insert", next);
  }

  /** From cell to cell, past the row's buttons. False at either end of the page, to let the focus leave. @param {Control} control @param {Place} place @param {number} step */
  tab(control, place, step) {
    const cells = [place.row - 1, place.row, place.row + 1].flatMap((row) => this.controls(row, CELL));
    const next = cells.includes(control) ? this.placeOf(cells[cells.indexOf(control) + step]) : null;
    if (!next) return false;
    this.runStart = next.row === place.row && step > 0 ? (this.runStart ?? place.at) : null;
    this.goTo(next);
    return true;
  }

  /** @param {number} step */
  scroll(step) {
    const rows = this.editor.querySelector(".hw-rows");
    rows?.scrollBy({ left: step * rows.clientWidth * SCROLL_SHARE, behavior: "smooth" });
  }

  /** @param {Control} control */
  restoreText(control) {
    if (control.value === this.textOnArrival) return;
    control.value = this.textOnArrival;
    control.dispatchEvent(new Event("input", { bubbles: true }));
  }

  /** With Ctrl, or Command on a Mac. @param {KeyboardEvent} event @param {Place | null} place */
  shortcut({ key, shiftKey }, place) {
    const letter = key.toLowerCase();
    if (letter === "z") this.travel(shiftKey ? "redo" : "undo");
    else if (letter === "y") this.travel("redo");
    else if (place && key === "Enter") this.changeRow("insert", { ...place, row: place.row + (shiftKey ? 0 : 1) });
    else if (place && key === "Delete") this.changeRow("remove", place);
    else return false;
    return true;
  }

  /** @param {KeyboardEvent} event @param {Control} control @param {Place} place */
  move({ key, shiftKey, altKey }, control, place) {
    const down = { ArrowUp: -1, ArrowDown: 1 }[key];
    const along = { ArrowLeft: -1, ArrowRight: 1 }[key];
    if (key === "Tab") return this.tab(control, place, shiftKey ? -1 : 1);
    if (down || along) this.runStart = null;
    // In a menu, Alt and an arrow opens it.
    if (altKey && down && isTextBox(control)) this.changeRow(down < 0 ? "up" : "down", place);
    else if (altKey) return false;
    else if (key === "Enter" && control.matches(CELL)) {
      if (shiftKey) this.goTo({ ...place, row: place.row - 1 });
      else this.enter(place);
    } else if (shiftKey) return false;
    else if (down) this.goTo({ ...place, row: place.row + down });
    else if (along && isAtEdge(control, along)) this.goTo({ ...place, at: Math.max(0, place.at + along) });
    else if (key === "Escape" && isTextBox(control)) this.restoreText(control);
    else return false;
    return true;
  }

  /** @param {KeyboardEvent} event */
  onKey(event) {
    const control = /** @type {Control} */ (event.target);
    // The table's text box keeps its own keys and its own undo.
    if (event.isComposing || control instanceof HTMLTextAreaElement) return;
    const place = this.placeOf(control);
    const hasCommand = (event.ctrlKey || event.metaKey) && !event.altKey;
    const isHandled = hasCommand ? this.shortcut(event, place) : place && this.move(event, control, place);
    if (isHandled) event.preventDefault();
  }

  /** @param {MouseEvent} event */
  onClick(event) {
    this.runStart = null;
    const button = /** @type {Element} */ (event.target).closest("button");
    const action = button?.dataset.edit?.split(".")[1];
    const place = this.placeOf(button);
    if (button?.dataset.scroll) this.scroll(Number(button.dataset.scroll));
    else if (action === "undo" || action === "redo") this.travel(action);
    else if (action === "insert") this.changeRow(action, { row: Number(button?.value), at: 0 });
    else if (action && place) this.changeRow(action, place);
    else return;
    event.stopPropagation();
  }

  /** @param {ClipboardEvent} event */
  onPaste(event) {
    // A paste in a menu is not sent to the menu.
    const cell = document.activeElement;
    const text = event.clipboardData?.getData("text/plain") ?? "";
    if (!cell?.matches(CELL) || !this.placeOf(cell) || !text.trim()) return;
    if (isTextBox(cell) && !/[\t\r\n]/.test(text.replace(/[\r\n]+$/, ""))) return;
    event.preventDefault();
    event.stopPropagation();
    this.calculator.edit(`${cell.getAttribute("data-edit")}.paste`, text, false);
  }
}

/** @param {HTMLElement} editor @param {{ calculator: Calculator, signal: AbortSignal }} context */
export function mount(editor, { calculator, signal }) {
  const grid = new Grid(editor, calculator);
  editor.addEventListener("keydown", (event) => grid.onKey(event));
  editor.addEventListener("click", (event) => grid.onClick(event));
  editor.addEventListener("focusin", ({ target }) => {
    grid.textOnArrival = /** @type {Control} */ (target).value;
  });
  const markOverflow = () => {
    const rows = editor.querySelector(".hw-rows");
    rows?.toggleAttribute("data-overflows", rows.scrollWidth > rows.clientWidth);
  };
  // Measured just before the next paint, so that no answer waits for a layout.
  const markSoon = () => requestAnimationFrame(markOverflow);
  markSoon();
  addEventListener("resize", markSoon, { signal });
  calculator.root.addEventListener("hw-shown", markSoon, { signal });
  document.addEventListener("paste", (event) => grid.onPaste(event), { capture: true, signal });
}
