"""Runs in Pyodide: uses the page's Python, and writes down which module imports which."""

import builtins
import importlib.util
import io
import json
import sys
from collections.abc import Sequence
from importlib.machinery import FrozenImporter
from types import FrameType
from typing import Any

LIBRARY = "hazenwilliams"
# Codecs are looked up by name, so no import statement shows them. The rest are fetched on demand.
USUAL_CODECS = ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "cp437", "ascii", "latin-1")
PASSED_OVER = {*sys.stdlib_module_names, __name__}

with open("/mounted/task.json") as file:  # noqa: PTH123
    task = json.load(file)
imports: dict[str, set[str]] = {}
imported_by_functions: set[str] = set()
real_import = builtins.__import__


def responsible_for(frame: FrameType) -> str:
    """What the standard library imports inside a function is charged to the module that called it."""
    while frame.f_back and frame.f_code.co_name != "<module>":
        if frame.f_globals["__name__"].partition(".")[0] not in PASSED_OVER:
            break
        frame = frame.f_back
    return str(frame.f_globals["__name__"])


def noting_import(name: str, globals: Any = None, locals: Any = None, fromlist: Any = (), level: int = 0) -> Any:
    module = real_import(name, globals, locals, fromlist, level)
    caller = sys._getframe(1)
    importer = caller.f_globals["__name__"]
    source = importlib.util.resolve_name("." * level + name, caller.f_globals.get("__package__"))
    names = {source, *(f"{source}.{item}" for item in fromlist or ())} & sys.modules.keys()
    # An import statement in a function passes no locals.
    if importer.startswith(LIBRARY) and locals is None:
        imported_by_functions.update(names)
    elif importer != "encodings" and (responsible := responsible_for(caller)) != __name__:
        imports.setdefault(responsible, set()).update(names)
    return module


def start() -> list[str]:
    import traceback

    __import__("on_demand")
    __import__(f"{LIBRARY}.page.bridge")
    __import__(f"{LIBRARY}.model.progress")
    for codec in USUAL_CODECS:
        "".encode(codec)
    # Pyodide formats any exception that crosses into JavaScript.
    traceback.format_exception(ValueError())
    return list(sys.modules)


def open_calculators() -> dict[str, list[str]]:
    from hazenwilliams import calculators
    from hazenwilliams.page import bridge

    opening = {}
    for name in calculators.NAMES:
        imported_by_functions.clear()
        bridge.handle(json.dumps({"calculator": name}))
        opening[name] = sorted(imported_by_functions)
    return opening


def use_the_rest(deferred: Sequence[str]) -> None:
    import openpyxl

    for module in deferred:
        __import__(module)
    with open("/mounted/sample.xlsx", "rb") as file:  # noqa: PTH123
        workbook = file.read()
    for read_only in (True, False):
        list(openpyxl.load_workbook(io.BytesIO(workbook), read_only=read_only).worksheets[0].values)
    # It reads dates with strptime, which imports this at its first call.
    imports["openpyxl"].add(__import__("_strptime").__name__)


sys.path.append("/mounted/library.zip")
builtins.__import__ = noting_import
at_start = start()
opening = open_calculators()
use_the_rest(task["deferred"])
frozen = [name for name in sys.modules if FrozenImporter.find_spec(name)]
with open("/mounted/trace.json", "w") as out:  # noqa: PTH123
    json.dump({"at_start": at_start, "imports": imports, "opening": opening, "frozen": frozen}, out, default=sorted)
