import doctest
import io
import re
import shutil
import signal
import subprocess
import sysconfig
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import snndb

ROOT = Path(__file__).resolve().parents[2]
# The one that the package installs.
COMMAND = Path(sysconfig.get_path("scripts"), "snndb")


def run(*arguments, **keywords):
    return subprocess.run([COMMAND, *map(str, arguments)], capture_output=True, text=True, **keywords)


def rows_of_command(*arguments):
    done = run(*arguments, "--raw", check=True)
    return pd.read_csv(io.StringIO(done.stdout))


def run_page(page):
    shutil.copytree(ROOT / "examples", "examples")
    examples = "\n".join(re.findall(r"```pycon\n(.*?)```", (ROOT / page).read_text(), re.DOTALL))
    test = doctest.DocTestParser().get_doctest(examples, {}, page, page, 0)
    result = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE).run(test)
    assert result.failed == 0 and result.attempted > 2


def planted(nodes, links, seed=1, group=20):
    """Links among groups of that size, of which a fifth go anywhere."""
    rng = np.random.default_rng(seed)
    sources = rng.integers(0, nodes, links)
    inside = sources // group * group + rng.integers(0, group, links)
    return np.column_stack([sources, np.where(rng.random(links) < 0.8, inside, rng.integers(0, nodes, links))])


def links_in(graph):
    return list(graph.links().itertuples(index=False, name=None))


@pytest.fixture(autouse=True)
def in_a_new_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(autouse=True, scope="session")
def ctrl_c_is_heard():
    """A shell starts its background jobs with the signal ignored."""
    signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture
def store():
    """A triangle of 1, 2 and 3, with 4 hanging on 3."""
    return snndb.Graph([(1, 2), (2, 3), (3, 1), (3, 4)]).save("g.db")
