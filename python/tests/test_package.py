"""The manual, the docstrings, and what the package needs."""

import doctest
import inspect
import re
import subprocess
import sys

import pytest
from conftest import ROOT, run, run_page

import snndb

PUBLIC = {name: getattr(snndb, name) for name in dir(snndb) if not name.startswith("_")}


def methods(owner):
    members = inspect.getmembers(owner, inspect.isroutine)
    return {
        name: member
        for name, member in members
        if name[0] != "_" and "snndb" in (getattr(member, "__module__", "") or "")
    }


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_manual_runs_as_written(page):
    run_page(page)


def test_the_example_in_the_packages_docstring():
    assert doctest.testmod(snndb) == (0, 3)


def test_all_that_is_public_has_a_docstring_types_and_a_place_in_the_manual():
    manual = (ROOT / "docs/python.md").read_text()
    for name, item in PUBLIC.items():
        routines = methods(item) if inspect.isclass(item) else {name: item}
        for title, thing in {name: item, **routines}.items():
            assert thing.__doc__, title
            assert re.search(rf"\b{title}\b", manual), title
        for title, routine in routines.items():
            parameters = inspect.signature(routine).parameters.keys() - {"self"}
            assert parameters | {"return"} <= routine.__annotations__.keys(), title


def test_every_command_has_a_method_and_every_reading_flag_a_keyword():
    commands = set(re.findall(r"^  ([a-z]+)  ", run("--help").stdout, re.MULTILINE))
    assert commands - methods(snndb.Store).keys() == {"import", "completions", "man"}
    reading = re.search(r"Reading graph files:(.*?)General:", run("import", "--help").stdout + "General:", re.DOTALL)
    flags = {flag.replace("-", "_") for flag in re.findall(r"^ +--?([a-z-]+)", reading[1], re.MULTILINE)}
    assert flags - {"no_header"} == snndb.ReadOptions.__annotations__.keys()


def test_only_numpy_and_pandas_are_needed_and_the_command_needs_neither():
    script = """
import sys
import snndb._command
assert "numpy" not in sys.modules
sys.modules.update(dict.fromkeys(["scipy", "sklearn", "networkx", "igraph", "polars", "pyarrow"]))
from snndb import *
import pandas
print(Graph(pandas.DataFrame([("a", "b")])).save("g.db").nodes()["node"].tolist(), len(Graph([(1, 2)]).edges()))
"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "['a', 'b'] 1\n"


def test_the_command_has_its_exit_codes_and_the_packages_version():
    assert run("--version").stdout.startswith(f"snndb {snndb.__version__} (format ")
    assert [run(*words).returncode for words in (["info", "none.db"], ["nothing"])] == [1, 2]
