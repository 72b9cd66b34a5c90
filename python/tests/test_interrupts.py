"""Ctrl-C ends work that would not end for a long time, and leaves the store whole. A benchmark has the delays."""

import os
import signal
import sqlite3
import subprocess
import threading
import time
import warnings
from contextlib import closing
from pathlib import Path

import numpy as np
import pytest
from conftest import COMMAND, planted

import snndb

ENDLESS = "WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT count(*) FROM n"


def threads():
    return set(os.listdir("/proc/self/task"))


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.001)


def interrupt(call, is_under_way=lambda: True):
    """Sends the signal from another thread, which could not run if the call held the interpreter's lock."""
    before, was_under_way = threads(), threading.Event()

    def send():
        try:
            wait_until(lambda: threads() - before - {str(threading.get_native_id())} and is_under_way())
            was_under_way.set()
        finally:
            # An endless call would otherwise hang the tests.
            os.kill(os.getpid(), signal.SIGINT)

    sender = threading.Thread(target=send)
    with pytest.raises(KeyboardInterrupt):
        sender.start()
        call()
    sender.join()
    assert was_under_way.is_set()
    # The work itself ends, and does not go on behind the user's back.
    wait_until(lambda: threads() <= before)


def test_a_query(store):
    interrupt(lambda: store.sql(ENDLESS))
    assert len(store.edges()) == 4


def test_a_write_is_undone(store):
    script = f"INSERT INTO links VALUES (4, 1); {ENDLESS}"
    interrupt(lambda: store.sql(script, write=True), Path("g.db-journal").exists)
    assert os.listdir() == ["g.db"] and len(store.edges()) == 4


def test_a_wait_for_a_lock(store):
    with closing(sqlite3.connect("g.db", isolation_level=None)) as db:
        db.execute("BEGIN EXCLUSIVE")
        interrupt(store.edges)


def has_worked_for_a_while():
    """Returns a test of whether this process has used two seconds of CPU from now on, and so is past any preparing."""
    start = time.process_time()
    return lambda: time.process_time() > start + 2


def test_a_search_among_points(monkeypatch):
    # On so few threads the whole takes minutes.
    monkeypatch.setenv("RAYON_NUM_THREADS", "2")
    points = np.random.default_rng(1).random((400_000, 60))
    interrupt(lambda: snndb.Graph.from_points(points), has_worked_for_a_while())


def test_a_search_for_pairs_that_finds_none(monkeypatch):
    monkeypatch.setenv("RAYON_NUM_THREADS", "2")
    # Each cell of a Latin square links to its row, its column and its symbol. No two cells share two of them.
    side = 1500
    cells = np.arange(side * side)
    rows, columns = np.divmod(cells, side)
    hubs = [rows, side + columns, 2 * side + (rows + columns) % side]
    links = np.concatenate([np.column_stack([3 * side + cells, hub]) for hub in hubs])
    with pytest.warns(snndb.SnndbWarning):
        graph = snndb.Graph(links)
    with warnings.catch_warnings(action="ignore"):
        interrupt(lambda: graph.pairs(2, via="out"), has_worked_for_a_while())


def test_a_new_store_leaves_nothing_and_an_old_one_keeps_its_graph(store):
    graph = snndb.Graph(planted(300_000, 2_000_000))
    interrupt(lambda: graph.save("new.db"), lambda: any(Path().glob(".snndb-unfinished-*/content")))
    interrupt(lambda: graph.save("g.db", replace=True), Path("g.db-journal").exists)
    assert os.listdir() == ["g.db"] and len(store.edges()) == 4
    store.check()


def test_the_installed_command_dies_of_the_signal(store):
    script = f"INSERT INTO links VALUES (4, 1); {ENDLESS}"
    command = subprocess.Popen([COMMAND, "sql", "g.db", script, "--write"], stderr=subprocess.PIPE)
    wait_until(Path("g.db-journal").exists)
    command.send_signal(signal.SIGINT)
    assert (command.communicate(timeout=60)[1], command.returncode) == (b"", -signal.SIGINT)
    assert len(store.edges()) == 4
