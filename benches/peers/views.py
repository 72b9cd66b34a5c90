"""SQL on the views in the system's SQLite, against one plain table and DuckDB; and what the views cost an import."""

import argparse
import sqlite3
import sys
import time
from contextlib import closing
from pathlib import Path

import duckdb
import graphs
from harness import SNNDB, Samples, digits, fresh, print_table, run, snndb

# Each view's two columns of names.
VIEWS = {"edges": ("source", "target"), "links": ("source", "target"), "neighbors": ("node", "neighbor")}
# A query that takes longer than this runs in the first round only.
SLOW_SECONDS = 8


def whole_table_queries(view: str, name: str) -> dict[str, str]:
    first, second = VIEWS[view]
    queries = {
        f"`{second} = ?`": f"SELECT * FROM {view} WHERE {second} = '{name}'",
        "every name": f"SELECT sum(length({first}) + length({second})) FROM {view}",
    }
    if view != "links":
        queries["top ten"] = f"SELECT * FROM {view} ORDER BY snn DESC LIMIT 10"
        queries["`sum(snn)`"] = f"SELECT sum(snn) FROM {view}"
        queries["`GROUP BY snn`"] = f"SELECT snn, count(*) FROM {view} GROUP BY snn"
    return {f"`{view}`: {label}": query for label, query in queries.items()}


def score_queries() -> dict[str, str]:
    return {
        "`scores`: top ten by `snn`": "SELECT * FROM scores ORDER BY snn DESC LIMIT 10",
        "`scores`: top ten by `jaccard`": "SELECT * FROM scores ORDER BY jaccard DESC LIMIT 10",
    }


def in_sqlite(file: Path, query: str) -> float:
    """On a new connection with the default cache, as a new `sqlite3` process would have."""
    start = time.perf_counter()
    with closing(sqlite3.connect(file)) as db:
        db.execute(query).fetchall()
    return time.perf_counter() - start


def in_duckdb(db: duckdb.DuckDBPyConnection, query: str) -> float:
    start = time.perf_counter()
    db.execute(query).fetchall()
    return time.perf_counter() - start


def plain_tables(store: Path) -> tuple[Path, duckdb.DuckDBPyConnection]:
    """A table of the same name and columns for each view, in SQLite and in DuckDB's memory."""
    duck = duckdb.connect()
    snndb("export", store, "edges", "-o", csv := fresh("edges.csv"))
    duck.execute(
        f"""CREATE TABLE scores AS FROM read_csv('{csv}', types = {{'source': 'TEXT', 'target': 'TEXT'}});
        CREATE TABLE edges AS SELECT source, target, snn FROM scores;
        CREATE TABLE links AS SELECT source, target FROM scores;
        CREATE TABLE neighbors (node, neighbor, snn) AS FROM edges UNION ALL SELECT target, source, snn FROM edges"""
    )
    csv.unlink()
    with closing(sqlite3.connect(plain := fresh("plain.db"))) as db:
        db.executescript(
            f"""PRAGMA page_size = 8192; PRAGMA journal_mode = OFF; ATTACH '{store}' AS store;
            PRAGMA store.cache_size = -500000;
            CREATE TABLE scores AS SELECT * FROM store.scores;
            CREATE TABLE edges AS SELECT source, target, snn FROM main.scores;
            CREATE TABLE links AS SELECT source, target FROM main.scores;
            CREATE TABLE neighbors AS SELECT source AS node, target AS neighbor, snn FROM main.edges
                UNION ALL SELECT target, source, snn FROM main.edges"""
        )
    fresh("nothing")
    return plain, duck


def measure_import(graph: Path, baseline: Path | None, runs: int) -> Path:
    samples = Samples()
    builds = ({"baseline": baseline} if baseline else {}) | {"ours": SNNDB}
    for _ in range(runs):
        for label, build in builds.items():
            seconds = run(build, "--quiet", "import", store := fresh("store.db"), graph).seconds
            samples.add({"seconds": seconds, "MB": store.stat().st_size / 1e6}, f"{label} ")
    if baseline:
        rows = [
            [unit, samples[f"ours {unit}"], samples[f"baseline {unit}"]]
            + [samples.ratio(f"ours {unit}", f"baseline {unit}")]
            for unit in ("seconds", "MB")
        ]
        print_table([f"Import of {graph.stem}", "this build", "baseline", "ratio"], rows)
    return store


def measure_whole_tables(store: Path, name: str, views: list[str], runs: int) -> tuple[Path, dict[str, str]]:
    plain, duck = plain_tables(store)
    queries = {label: query for view in views for label, query in whole_table_queries(view, name).items()}
    queries |= score_queries()
    samples = Samples()
    for round_number in range(runs):
        print(f"round {round_number + 1} of {runs}", file=sys.stderr)
        for label, query in queries.items():
            if round_number == 0 or samples[f"{label} view"] < SLOW_SECONDS:
                found = {"view": in_sqlite(store, query), "plain": in_sqlite(plain, query)}
                samples.add(found | {"duckdb": in_duckdb(duck, query)}, f"{label} ")
    rows = [
        [label, samples[f"{label} view"], samples[f"{label} plain"]]
        + [samples.ratio(f"{label} view", f"{label} plain"), samples[f"{label} duckdb"]]
        for label in queries
    ]
    print_table(["Seconds", "view", "plain table", "view / table", "DuckDB"], rows)
    return plain, queries


def index(store: Path, flag: str) -> None:
    before = store.stat().st_size / 1e6
    seconds = snndb("index", store, flag).seconds
    print(f"\nindex {flag}: {seconds:.1f} s, from {before:.0f} to {store.stat().st_size / 1e6:.0f} MB", flush=True)


def measure_searches(store: Path, name: str) -> None:
    def milliseconds(query: str) -> str:
        return digits(1000 * sorted(in_sqlite(store, query) for _ in range(9))[4])

    searches = [f"edges WHERE source = '{name}'", f"neighbors WHERE node = '{name}'"]
    searches += [f"backlinks WHERE target = '{name}'", "histogram"]
    rows = [[f"`{search.replace(name, '…')}`", milliseconds(f"SELECT * FROM {search}")] for search in searches]
    index(store, "--weights")
    for search in searches[0], "edges ORDER BY snn DESC LIMIT 10", "edges WHERE snn >= 25":
        rows += [[f"`{search.replace(name, '…')}`, indexed", milliseconds(f"SELECT * FROM {search}")]]
    print_table(["Query", "ms"], rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--baseline", type=Path, help="another build of snndb, to compare the import with")
    arguments = parser.parse_args()
    print(f"SQLite {sqlite3.sqlite_version}, DuckDB {duckdb.__version__}")

    store = measure_import(graphs.social(), arguments.baseline, arguments.runs)
    plain, queries = measure_whole_tables(store, "4711", list(VIEWS), arguments.runs)
    measure_searches(store, "4711")
    rows = [
        [label, in_sqlite(store, queries[label]), in_sqlite(plain, queries[label])]
        for label in ("`edges`: `sum(snn)`", "`edges`: every name")
    ]
    print_table(["Seconds, indexed", "view", "plain table"], rows)

    store = measure_import(graphs.as_urls(graphs.social()), arguments.baseline, arguments.runs)
    url = f"{graphs.URL_START}0004711"
    measure_whole_tables(store, url, ["edges"], 1)
    index(store, "--names")
    measure_whole_tables(store, url, list(VIEWS), arguments.runs)


if __name__ == "__main__":
    main()
