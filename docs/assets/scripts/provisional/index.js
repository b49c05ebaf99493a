// The pipe calculator's answer before Python has started, from what the build traced. It never touches the page.
import { evaluator } from "./evaluate.js";
import { Form } from "./form.js";
import { NotCovered, plain, refuse, unambiguous } from "./numbers.js";

const { model, pickFiles } = BUILD;
/** @type {Program[]} */
const programs = [model];
/** By source of C. @type {Record<string, Promise<void>>} */
const fetched = {};

/** @template Result @param {() => Result} work */
function ifCovered(work) {
  try {
    return work();
  } catch (fault) {
    if (fault instanceof NotCovered) return null;
    throw fault;
  }
}

/** Fetches the picks of C that a link needs, if they are not here yet. @param {string} link */
export async function prepare(link) {
  const source = new URLSearchParams(link).get("c_source") ?? model.choiceOfC.c_source;
  if (!Object.hasOwn(pickFiles, source) || ifCovered(() => new Form(model, programs, link, ""))) return;
  fetched[source] ??= fetch(new URL(pickFiles[source], import.meta.url)).then(async (response) => {
    programs.push(await response.json());
  });
  await fetched[source];
}

/** A closed fold names what has been changed inside it. @param {Form} form @param {string} decimal */
function summariesOf(form, decimal) {
  const folded = [...form.entries.values()].filter(({ field }) => field.fold && field.check !== null);
  return Object.fromEntries(
    folded.map(({ name, field: { fold } }) => {
      const changed = folded
        .filter((entry) => entry.field.fold === fold && entry.quantity)
        .map((entry) => `${entry.field.label} ${entry.text(decimal)} ${entry.unit.label}`.trim());
      return [name, changed.length ? `${fold.split(":")[0]}: ${changed.join("; ")}` : fold];
    }),
  );
}

/** @param {Form} form @param {string} decimal @returns {Provisional} */
function describe(form, decimal) {
  const { picked } = form;
  /** @type {Record<string, string>} */
  const controls = { solve: form.unknown, units: form.system, c_source: "typed", ...picked?.pick.controls };
  /** @type {Record<string, string>} */
  const notes = {};
  for (const [name, entry] of form.entries) {
    if (entry.isUnitInDoubt) refuse();
    controls[name] = entry.typed ?? entry.text(decimal);
    controls[`${name}_unit`] = entry.shown;
    if (entry.typed !== null && entry.quantity && entry.readsTwoWays) {
      const variables = { number: unambiguous(entry.quantity.number), unit: entry.quantity.unit };
      notes[name] = evaluator(model, variables)(model.readingNote).trim();
    }
  }
  if (picked) controls.c = ifCovered(() => plain(form.outcomeOfC().inBox).replace(".", decimal)) ?? "";
  if (form.isCUnknown) {
    delete controls.c_source;
    controls.c = "";
  }
  const html = ifCovered(() => form.answer());
  return {
    html,
    link: html && ifCovered(() => form.link()),
    controls,
    materialMenu: picked && evaluator(picked.program, {})(picked.pick.menu),
    notes,
    summaries: summariesOf(form, decimal),
  };
}

/** Null if only Python can tell what the form holds. @param {Opening & { edits: Edit[], decimal: string }} request */
export function respond({ link, units, edits, decimal }) {
  return ifCovered(() => {
    const form = new Form(model, programs, link, units);
    for (const [control, value] of edits) form.edit(control, value, decimal);
    return describe(form, decimal);
  });
}
