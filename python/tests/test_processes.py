"""Forks, and the limit on open files."""

import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

import snndb

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the guard on locks is Linux's")


def run_script(script):
    return subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, timeout=120, check=False)


def test_a_script_of_many_commits_stays_within_the_limit_on_open_files(store):
    done = run_script("""
import resource, snndb
resource.setrlimit(resource.RLIMIT_NOFILE, (256, 256))
store = snndb.open("g.db")
commits = "BEGIN; INSERT INTO mine VALUES (1); COMMIT;" * 1100
store.sql("BEGIN; CREATE TABLE mine (x); COMMIT; PRAGMA synchronous = OFF;" + commits, write=True)
print(store.add([(4, 1)])["edges"], len(store.sql("SELECT * FROM mine")))
""")
    assert done.stdout == "1 1100\n", done.stderr


def test_a_child_that_was_forked_during_a_write_keeps_no_lock(store):
    # The write stands still at a second database, which is locked.
    done = run_script("""
import os, signal, sqlite3, threading, time, snndb
gate = sqlite3.connect("gate.db", isolation_level=None)
gate.executescript("CREATE TABLE gate (x); BEGIN EXCLUSIVE")
script = "INSERT INTO links VALUES (4, 1); ATTACH 'gate.db' AS other; SELECT * FROM other.gate"
threading.Thread(target=snndb.open("g.db").sql, args=[script], kwargs={"write": True}).start()
while not os.path.exists("g.db-journal"):
    time.sleep(0.01)
time.sleep(0.1)
if child := os.fork():
    print(child, flush=True)
    os.kill(os.getpid(), signal.SIGKILL)
os.close(2)
print(len(snndb.open("g.db", wait=20).links()), flush=True)
os.close(1)
time.sleep(120)
""")
    child, links_that_it_saw = sorted(map(int, done.stdout.split()), reverse=True)
    try:
        assert links_that_it_saw == 4 and Path(f"/proc/{child}/fd/0").exists()
        assert snndb.open("g.db", wait=0).add([(4, 2)])["edges"] == 1
        store.check()
    finally:
        os.kill(child, signal.SIGKILL)


def test_each_process_has_its_own_temporary_store_and_removes_only_that(monkeypatch):
    Path("scratch").mkdir()
    monkeypatch.setenv("TMPDIR", str(Path("scratch").absolute()))
    done = run_script("""
import os, sys, snndb
graph = snndb.Graph([(1, 2), (2, 3)])
graph.sql("SELECT 1")
for child_asks in False, True:
    if os.fork() == 0:
        sys.exit(len(graph.sql("SELECT * FROM edges")) if child_asks else 0)
    print(os.waitstatus_to_exitcode(os.wait()[1]), len(graph.sql("SELECT * FROM edges")), flush=True)
""")
    assert done.stdout == "0 2\n2 2\n", done.stderr
    assert not any(Path("scratch").iterdir())
