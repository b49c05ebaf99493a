// The form's DOM: showing a link's inputs before Python runs, and applying Python's HTML afterwards.
import morphdom from "morphdom";

const PART_MARK = "<!--|-->";
export const BARE_NUMBER = /^[\d\s.,/+-]+(e[+-]?\d+)?$/i;

/** @typedef {HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement} Control */

/** @param {Element} element */
export const controlName = (element) => element.getAttribute("data-edit") ?? element.getAttribute("name") ?? "";

/** @param {Element} root @param {string} name @returns {Control | null} */
export const findControl = (root, name) => root.querySelector(`[name="${CSS.escape(name)}"]`);

/** Shows or hides the fields that depend on a menu, as `Field.applies` does. @param {Element} root */
export function showRelevantFields(root) {
  for (const field of /** @type {NodeListOf<HTMLElement>} */ (root.querySelectorAll("[data-when]"))) {
    field.hidden = (field.dataset.when ?? "").split(" ").some((condition) => {
      const [name, wanted] = condition.split("=");
      return wanted.split("|").includes(findControl(root, name.replace("!", ""))?.value ?? "") === name.endsWith("!");
    });
  }
}

/**
 * Only Python can lay out rows or convert them; until it has, the rows on show must not pass for the real ones.
 * @param {Element} root
 */
export function hideTables(root) {
  for (const table of root.querySelectorAll("[data-table]")) table.setAttribute("hidden", "");
}

/** A box that already holds the text is left alone, to keep its cursor. @param {Element} root @param {string} name @param {string} value */
export function setControl(root, name, value) {
  const control = findControl(root, name);
  if (control?.type === "radio") {
    const button = root.querySelector(`[name="${name}"][value="${CSS.escape(value)}"]`);
    if (button instanceof HTMLInputElement) button.checked = true;
  } else if (control && control.value !== value) {
    control.value = value;
  }
}

/** A unit that ends a text goes to the menu beside its box. @param {Element} root @param {Iterable<[string, string]>} fields */
export function showInputs(root, fields) {
  for (const [name, text] of fields) {
    const menu = /** @type {HTMLSelectElement | null} */ (findControl(root, `${name}_unit`));
    const unit = [...(menu?.options ?? [])].find((option) => text.endsWith(` ${option.value}`));
    const suffix = ` ${unit?.value ?? findControl(root, name)?.nextElementSibling?.closest(".hw-suffix")?.textContent}`;
    if (menu && unit) menu.value = unit.value;
    setControl(root, name, text.endsWith(suffix) ? text.slice(0, -suffix.length) : text);
  }
  showRelevantFields(root);
}

/**
 * A bare number's unit may be the usual one of a system, which is not known here. Its menu is then left blank.
 * @param {Element} root @param {string} link
 */
export function showLink(root, link) {
  const fields = new URLSearchParams(link);
  // A display unit beside a number with its own needs a conversion, which is not done here.
  const values = [...fields].filter(([name]) => !name.endsWith("_unit"));
  const quantities = values.filter(([name]) => findControl(root, `${name}_unit`));
  const bare = quantities.filter(([, text]) => BARE_NUMBER.test(text));
  const isSi = fields.has("units") ? fields.get("units") === "si" : bare.length === quantities.length;
  showInputs(root, values);
  for (const [name] of bare) {
    const unit = fields.get(`${name}_unit`);
    if (unit !== null || !isSi) setControl(root, `${name}_unit`, unit ?? "");
  }
}

/**
 * The page is built in SI. `data-fresh-us` lists the parts of the HTML that differ in US units.
 * @param {HTMLElement} root @param {Element} body
 */
export function showFreshInUs(root, body) {
  /** @type {(string | null)[]} */
  const changes = JSON.parse(root.dataset.freshUs ?? "[]");
  const built = body.outerHTML.split(PART_MARK);
  if (changes.length) merge(body, changes.map((part, index) => part ?? built[index]).join(PART_MARK));
}

/** Parts that are out of sight, to be merged once the answer is on screen. @type {[Element, string][]} */
const unseen = [];

export function mergeUnseen() {
  for (const [element, html] of unseen.splice(0)) merge(element, html);
}

/**
 * Python marks off parts with comments. If nothing around them has changed, only the parts that differ are parsed.
 * @param {Element} body @param {string} html @param {string} shown The HTML that `body` was last given, or "" if unknown.
 * @param {Element[]} touched Controls changed since then. A later edit may have put their HTML back as it was.
 */
export function applyHtml(body, html, shown, touched) {
  mergeUnseen();
  const [next, last] = [html.split(PART_MARK), shown.split(PART_MARK)];
  const changed = next.flatMap((part, index) => {
    const element = index % 2 ? document.getElementById(part.split('"', 2)[1]) : null;
    const isTouched = touched.some((control) => element?.contains(control));
    return part !== last[index] || isTouched ? [{ part, element }] : [];
  });
  const isInAPart = (/** @type {Element} */ control) => changed.some(({ element }) => element?.contains(control));
  const needsWhole =
    next.length !== last.length || changed.some(({ element }) => !element) || !touched.every(isInAPart);
  if (needsWhole) return merge(body, html);
  for (const { part, element } of changed) {
    if (element?.matches(".hw-paper, details:not([open]) > .hw-steps")) unseen.push([element, part]);
    else if (element) merge(element, part);
  }
  setTimeout(mergeUnseen);
}

/** @param {Element} root */
export function clearOutput(root) {
  mergeUnseen();
  for (const output of root.querySelectorAll(".hw-output")) output.replaceChildren();
}

/** Someone who has tabbed into a field means to replace its text, even if a conversion changes it first. @param {() => void} change */
export function keepingSelection(change) {
  const focused = document.activeElement instanceof HTMLInputElement ? document.activeElement : null;
  const wasSelected = focused?.selectionStart === 0 && focused.selectionEnd === focused.value.length && focused.value;
  change();
  if (wasSelected && focused.value !== wasSelected) focused.select();
}

/** @param {Element} from @param {Element} to */
function needsUpdate(from, to) {
  if (from instanceof HTMLDetailsElement && from.open) to.setAttribute("open", "");
  if (from.matches("input, select, textarea"))
    return !isCurrent(/** @type {Control} */ (from), /** @type {Control} */ (to));
  // Controls hold state that equal markup does not show, so only output is skipped wholesale.
  return !from.isEqualNode(to) || from.querySelector("input, select, textarea") !== null;
}

/** @param {Element} element @param {string | Element} html */
export function merge(element, html) {
  keepingSelection(() => morphdom(element, html, { onBeforeElUpdated: needsUpdate }));
}

/** @param {Control} from @param {Control} to */
function isCurrent(from, to) {
  const isChecked = (/** @type {Control} */ control) => control instanceof HTMLInputElement && control.checked;
  // A box that already holds the right text is left alone, whatever its value attribute says.
  const apartFromValue = (/** @type {Control} */ control) => control.outerHTML.replace(/ value="[^"]*"/, "");
  const isSameMarkup = from.type === "text" ? apartFromValue(from) === apartFromValue(to) : from.isEqualNode(to);
  return from.value === to.value && isChecked(from) === isChecked(to) && isSameMarkup;
}
