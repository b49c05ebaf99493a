"""Runs in Pyodide: pyodide-build's py-compile on /mounted/code.zip, in place."""

import sys

sys.path.insert(0, "/mounted/tools.zip")

from pyodide_build.cli.py_compile import main

main(["/mounted/code.zip", "--silent", "--compression-level", "0"], standalone_mode=False)
