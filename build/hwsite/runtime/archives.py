"""Splits the page's Python into archives, by what imports what. A page fetches only those that it needs."""

import ast
import importlib.util
import json
import marshal
import tempfile
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import NamedTuple, TypedDict

from hazenwilliams import calculators

from ..project import LIBRARY, digest, files_under
from ..toolchain import cached
from .bytecode import IN_PAGE, STEPS, Files, compiled_dependencies, compiled_library, in_pyodide, unzipped, zipped
from .packages import WHOLE_PACKAGES, sample_workbook

# The part of the library that every calculator needs.
CORE = "library"
# The oldest format that holds a dict of bytes, so that any Python writes the same file.
_MARSHAL_VERSION = 2


class Trace(TypedDict):
    """What steps/trace_imports.py saw. Every name is a module's."""

    at_start: list[str]
    imports: dict[str, list[str]]
    # By calculator: what its first answer imports from inside the library's functions.
    opening: dict[str, list[str]]
    # Built into the wasm, so not needed in an archive.
    frozen: list[str]


class Contents(TypedDict):
    # By module: the archive, or the engine, that provides it.
    providers: dict[str, str]
    # By calculator: the archives and engines that its first answer needs.
    opening: dict[str, list[str]]


class PagePython(NamedTuple):
    stdlib: bytes
    archives: dict[str, bytes]
    contents: Contents


def _module_of(path: str) -> str:
    """A data file goes with the package that holds it."""
    module = path.removesuffix(".pyc").removesuffix("/__init__") if path.endswith(".pyc") else path.rpartition("/")[0]
    return module.replace("/", ".")


def _imports_in_functions(path: Path) -> Iterator[str]:
    """Some of the names are not modules: `from a import b` gives both a and a.b."""
    package = ".".join(path.relative_to(LIBRARY.parent).parent.parts)
    functions = (node for node in ast.walk(ast.parse(path.read_bytes())) if isinstance(node, ast.FunctionDef))
    for node in (node for function in functions for node in ast.walk(function)):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            source = importlib.util.resolve_name("." * node.level + (node.module or ""), package)
            yield source
            yield from (f"{source}.{alias.name}" for alias in node.names)


def _trace(library: Files, deferred: Iterable[str], engines: Files) -> Trace:
    with tempfile.TemporaryDirectory() as scratch:
        work = Path(scratch)
        (work / "library.zip").write_bytes(zipped(library))
        (work / "sample.xlsx").write_bytes(sample_workbook())
        (work / "task.json").write_text(json.dumps({"deferred": sorted(deferred)}))
        for name, script in engines.items():
            (work / f"{name}.mjs").write_bytes(script)
        in_pyodide("trace_imports.py", work, stdlib=compiled_dependencies() / "stdlib.zip")
        trace: Trace = json.loads((work / "trace.json").read_text())
        return trace


def _reached(roots: Iterable[str], imports: Mapping[str, list[str]]) -> set[str]:
    """The roots and all that they import, short of other whole packages, which have archives of their own."""
    found: set[str] = set()
    waiting = list(roots)
    elsewhere = set(WHOLE_PACKAGES) - {root.partition(".")[0] for root in waiting}
    while waiting:
        module = waiting.pop()
        if module and module not in found and module.partition(".")[0] not in elsewhere:
            found.add(module)
            waiting += [module.rpartition(".")[0], *imports.get(module, ())]
    return found


def _roots(trace: Trace, deferred: set[str], modules: set[str]) -> dict[str, list[str]]:
    """By archive: the modules that it exists for."""
    roots = {}
    for package in WHOLE_PACKAGES:
        roots[package] = [module for module in modules if module.partition(".")[0] == package]
    for name, opening in trace["opening"].items():
        roots[name] = [f"{calculators.__name__}.{name.replace('-', '_')}"]
        roots[name] += [module for module in opening if module.partition(".")[0] not in WHOLE_PACKAGES]
    for module in sorted(deferred):
        if module.partition(".")[0] not in WHOLE_PACKAGES:
            roots[module] = [module]
    return roots


def _split(folder: Path, engines: Files) -> None:
    library = compiled_library()
    files = unzipped(compiled_dependencies() / "stdlib.zip") | library
    modules = set(map(_module_of, files))
    deferred = {name for path in LIBRARY.rglob("*.py") for name in _imports_in_functions(path)} & modules
    trace = _trace(library, deferred, engines)
    modules -= set(trace["frozen"])
    core = _reached(trace["at_start"], trace["imports"]) & modules
    members = {
        name: (_reached(roots, trace["imports"]) & modules) - core
        for name, roots in _roots(trace, deferred, modules).items()
    }
    largest_first = sorted((name for name in members if members[name]), key=lambda name: -len(members[name]))
    providers = {module: name for name in largest_first for module in sorted(members[name])}

    def files_of(wanted: set[str]) -> Files:
        return {path: files[path] for path in sorted(files) if _module_of(path) in wanted}

    def write_archive(name: str, wanted: set[str]) -> None:
        (folder / f"{name}.archive").write_bytes(marshal.dumps(files_of(wanted), _MARSHAL_VERSION))

    in_library = {module for module in core if module.partition(".")[0] == LIBRARY.name}
    (folder / "stdlib.zip").write_bytes(zipped(files_of(core - in_library)))
    write_archive(CORE, in_library)
    for name in {*providers.values(), *trace["opening"]}:
        write_archive(name, members[name])
    contents: Contents = {
        "providers": providers | {engine: engine for engine in engines},
        "opening": {
            name: [CORE, name, *(module for module in opening if module in engines)]
            for name, opening in trace["opening"].items()
        },
    }
    (folder / "contents.json").write_text(json.dumps(contents))


def page_python(engines: Files) -> PagePython:
    """`engines` are the JavaScript modules that Python may import, by name."""
    sources = files_under(LIBRARY, STEPS, IN_PAGE, Path(__file__))
    key = digest([compiled_dependencies().name, *engines, *engines.values(), *sources])
    folder = cached("python", key, "Compiling and splitting the page's Python", lambda work: _split(work, engines))
    return PagePython(
        stdlib=(folder / "stdlib.zip").read_bytes(),
        archives={path.stem: path.read_bytes() for path in sorted(folder.glob("*.archive"))},
        contents=json.loads((folder / "contents.json").read_text()),
    )
