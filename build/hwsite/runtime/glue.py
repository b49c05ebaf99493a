"""Pyodide's script, less its preparations for compiled extensions. The page loads none, and they slow every start."""

import re

from ..toolchain import BuildError, node_modules

_NAME = re.compile(r"[\w$]+")
# `var _a,_b;function assignWasmExports(wasmExports){_a=Module["_a"]=wasmExports["a"];_b=…}`
_ALIASES = re.compile(r"var [\w$,]+;function assignWasmExports\(wasmExports\)\{([^{}]+)\}")
# These give an address to each of the wasm's exports, and to WebGL's functions, for an extension to call them by.
_LINKING = "updateGOT(origExports);LDSO.init();loadDylibs();"
_WHOLE = re.compile(r"\A(async function _createPyodideModule.*)export default _createPyodideModule;\s*\Z", re.DOTALL)


def _only(matches: list[re.Match[str]]) -> re.Match[str]:
    if len(matches) != 1:
        raise BuildError("Pyodide's script has changed shape. Update build/hwsite/runtime/glue.py to match it.")
    return matches[0]


def _without_linking(script: str) -> str:
    found = _only(list(re.finditer(re.escape(_LINKING), script)))
    return f"{script[: found.start()]}LDSO.init();{script[found.end() :]}"


def _without_unused_aliases(script: str, loader: str) -> str:
    """Thousands of the wasm's exports are given a name that neither script then uses."""
    found = _only(list(_ALIASES.finditer(script)))
    before, after = script[: found.start()], script[found.end() :]
    used = set(_NAME.findall(" ".join([before, after, loader])))
    kept = [assignment for assignment in found[1].split(";") if used.intersection(_targets(assignment))]
    variables = ",".join(name for assignment in kept for name in _targets(assignment))
    return f"{before}var {variables};function assignWasmExports(wasmExports){{{';'.join(kept)}}}{after}"


def _targets(assignment: str) -> list[str]:
    return [target for target in assignment.split("=") if _NAME.fullmatch(target)]


def _compiled_at_once(script: str) -> str:
    """A function in brackets is parsed once, rather than skimmed first and parsed when it is called."""
    found = _only(list(_WHOLE.finditer(script)))
    return f"export default ({found[1]});"


def trimmed_glue() -> bytes:
    pyodide = node_modules() / "pyodide"
    script, loader = ((pyodide / name).read_text("utf-8") for name in ("pyodide.asm.mjs", "pyodide.mjs"))
    return _compiled_at_once(_without_unused_aliases(_without_linking(script), loader)).encode()
