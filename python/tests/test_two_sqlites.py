"""Python's sqlite3 is open on the same file, and a second process writes."""

import os
import sqlite3
import subprocess
import sys
import threading
from contextlib import closing
from pathlib import Path

import pytest
from conftest import COMMAND

import snndb

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the guard is Linux's")

TRY_TO_WRITE = "import sqlite3; sqlite3.connect('g.db', timeout=0).execute('BEGIN EXCLUSIVE')"


def another_process_can_write():
    done = subprocess.run([sys.executable, "-c", TRY_TO_WRITE], capture_output=True, text=True)
    assert done.returncode == 0 or "database is locked" in done.stderr, done.stderr
    return done.returncode == 0


def descriptors():
    links = [link.resolve() for link in Path("/proc/self/fd").iterdir()]
    return sum(link.parent == Path.cwd() for link in links)


def connect(**keywords):
    return closing(sqlite3.connect("g.db", isolation_level=None, **keywords))


def test_the_probe_sees_a_lock_that_was_dropped(store):
    with connect() as db:
        db.execute("BEGIN IMMEDIATE")
        assert not another_process_can_write()
        os.close(os.open("g.db", os.O_RDONLY))
        assert another_process_can_write()


@pytest.mark.parametrize("mode", ["delete", "wal"])
def test_nothing_of_ours_drops_the_lock_of_sqlite3(store, mode):
    with connect() as db:
        db.execute(f"PRAGMA journal_mode = {mode}")
        db.execute("BEGIN IMMEDIATE")
        for _ in range(20):
            with snndb.open("g.db") as again:
                again.edges()
                again.sql("ATTACH 'g.db' AS same; SELECT * FROM same.edges")
        for refused in lambda: snndb.read("g.db"), lambda: store.report().save("g.db"):
            with pytest.raises(snndb.UsageError):
                refused()
        with pytest.raises(snndb.InputError, match="SQLite database"):
            store.annotate("g.db")
        with pytest.raises(snndb.LockedError):
            snndb.open("g.db", wait=0).add([(4, 1)])
        assert not another_process_can_write()
        assert descriptors() < 15
    store.close()
    assert descriptors() == 0 and another_process_can_write()


def test_nor_does_reading_a_database_that_is_no_store():
    store = snndb.Graph([(1, 2)]).save("store.db")
    with connect() as db:
        db.executescript("CREATE TABLE mine (source, target); BEGIN IMMEDIATE")
        for refused in snndb.read, snndb.Graph, store.add, store.annotate:
            with pytest.raises(snndb.InputError, match="SQLite database"):
                refused("g.db")
            assert not another_process_can_write()


def test_a_reader_in_sqlite3_keeps_our_writer_out(store):
    with connect() as db:
        db.execute("BEGIN")
        assert db.execute("SELECT count(*) FROM edges").fetchone() == (4,)
        with pytest.raises(snndb.LockedError):
            snndb.open("g.db", wait=0.2).add([(4, 1)])
        assert db.execute("SELECT count(*) FROM edges").fetchone() == (4,)
    assert store.add([(4, 1)])["edges"] == 1


def test_closing_sqlite3_does_not_drop_our_lock(store):
    # Our transaction stands still until a second database, which it attaches, is let go.
    with closing(sqlite3.connect("gate.db", isolation_level=None)) as gate:
        gate.executescript("CREATE TABLE gate (x); BEGIN EXCLUSIVE")
        script = "INSERT INTO links VALUES (4, 1); ATTACH 'gate.db' AS other; SELECT * FROM other.gate"
        writer = threading.Thread(target=store.sql, args=[script], kwargs={"write": True})
        writer.start()
        while writer.is_alive() and not Path("g.db-journal").exists():
            writer.join(0.01)
        with connect(timeout=0) as db, pytest.raises(sqlite3.OperationalError, match="locked"):
            db.execute("SELECT * FROM edges")
        assert not another_process_can_write()
    writer.join()
    assert len(store.links()) == 5


def test_three_writers_at_once_lose_nothing(store):
    rounds = 40
    loop = f'for n in $(seq {rounds}); do echo "1 $((1000 + n))" | "$0" add -q g.db - || exit 1; done'
    second_process = subprocess.Popen(["sh", "-c", loop, COMMAND])

    def through_sqlite3():
        for number in range(rounds):
            with connect(timeout=60) as db:
                db.execute("BEGIN IMMEDIATE")
                db.execute("CREATE TABLE IF NOT EXISTS mine (number)")
                store.neighbors(1)
                db.execute("INSERT INTO mine VALUES (?)", [number])
                db.execute("COMMIT")

    thread = threading.Thread(target=through_sqlite3)
    thread.start()
    for number in range(rounds):
        store.add([(2, 2000 + number)])
    thread.join()
    assert second_process.wait() == 0
    store.check()
    assert (len(store.edges()), len(store.sql("SELECT * FROM mine"))) == (4 + 2 * rounds, rounds)
