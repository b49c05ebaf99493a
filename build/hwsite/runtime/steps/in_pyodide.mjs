// node in_pyodide.mjs NODE_MODULES SCRIPT WORK OPTIMIZE [STDLIB]: runs SCRIPT in Pyodide, with WORK as /mounted.
// Python can import each WORK/NAME.mjs as NAME, as the page does an engine.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const [modules, script, work, optimize, stdLibURL] = process.argv.slice(2);
const { loadPyodide } = await import(pathToFileURL(join(modules, "pyodide/pyodide.mjs")).href);
const pyodide = await loadPyodide({ stdLibURL: stdLibURL || undefined, env: { PYTHONOPTIMIZE: optimize } });
pyodide.mountNodeFS("/mounted", work);
for (const file of readdirSync(work).filter((file) => file.endsWith(".mjs"))) {
  const { default: load } = await import(pathToFileURL(join(work, file)).href);
  pyodide.registerJsModule(file.slice(0, -".mjs".length), await load());
}
try {
  pyodide.runPython(readFileSync(script, "utf8"));
} catch (error) {
  console.error(String(error));
  process.exit(1);
}
