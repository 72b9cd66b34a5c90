"""Runs one peer on one graph, and prints `name seconds` for its steps. Importing it is not timed.

Usage: peer.py networkit|plm|graphblas|duckdb GRAPH THREADS [WEIGHTS.npy]
"""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

import numpy as np

# Rows of source, target and weight, or for PLM the groups. Fetching them is not timed, and is skipped unless asked for.
Fetch = Callable[[], np.ndarray]


@contextmanager
def timed(name: str) -> Iterator[None]:
    start = time.perf_counter()
    yield
    print(name, time.perf_counter() - start)


def networkit(path: str, threads: int) -> Fetch:
    import networkit as nk

    nk.setNumberOfThreads(threads)
    with timed("total"):
        graph = nk.graphio.EdgeListReader("\t", 0, continuous=True).read(path)
        graph.indexEdges()
        score = nk.sparsification.TriangleEdgeScore(graph)
        with timed("count"):
            score.run()

    def fetch() -> np.ndarray:
        weights, rows = score.scores(), []
        graph.forEdges(lambda u, v, _, edge: rows.append((min(u, v), max(u, v), weights[edge])))
        return np.array(rows, np.int64)

    return fetch


def plm(path: str, threads: int) -> Fetch:
    import networkit as nk

    nk.setNumberOfThreads(threads)
    louvain = nk.community.PLM(nk.graphio.EdgeListReader("\t", 0, continuous=True).read(path))
    with timed("plm"):
        louvain.run()
    return lambda: np.array(louvain.getPartition().getVector())


def graphblas(path: str, threads: int) -> Fetch:
    import graphblas as gb
    import pandas as pd

    source, target = pd.read_csv(path, sep="\t", header=None).to_numpy().T
    nodes = int(target.max()) + 1
    upper = gb.Matrix.from_coo(source, target, 1, dtype="UINT32", nrows=nodes, ncols=nodes)
    gb.ss.config["nthreads"] = threads
    full = upper.ewise_add(upper.T).new()
    full.wait()
    product = gb.semiring.plus_pair["UINT32"]
    with timed("count"):
        shared = product(full @ full.T).new(mask=upper.S)
        shared.wait()
    return lambda: np.column_stack(shared.to_coo()).astype(np.int64)


# Each edge points to its end of higher degree, so that a hub's edges are never joined with each other.
# The optimiser is held to this order of joins, since its own choice is several times slower.
DUCKDB_WEIGHTS = """
    CREATE TEMP TABLE arcs AS
    WITH degree AS (SELECT node, count(*) AS d FROM (SELECT unnest([u, v]) AS node FROM edges) GROUP BY node)
    SELECT if(du.d <= dv.d, u, v) AS a, if(du.d <= dv.d, v, u) AS b
    FROM edges JOIN degree du ON du.node = u JOIN degree dv ON dv.node = v;

    SET disabled_optimizers = 'join_order,build_side_probe_side';
    CREATE TABLE weights AS
    WITH triangles AS (
        SELECT x.a, x.b, y.b AS c FROM arcs x JOIN arcs y ON y.a = x.b JOIN arcs z ON z.a = x.a AND z.b = y.b
    ),
    sides AS (SELECT a, b FROM triangles UNION ALL SELECT b, c FROM triangles UNION ALL SELECT a, c FROM triangles),
    counts AS (SELECT a, b, count(*) AS snn FROM sides GROUP BY ALL)
    SELECT least(a, b) AS u, greatest(a, b) AS v, coalesce(snn, 0)::INTEGER AS snn
    FROM arcs LEFT JOIN counts USING (a, b);
"""


def duckdb(path: str, threads: int) -> Fetch:
    import duckdb

    file = Path(path).with_suffix(".duckdb")
    file.unlink(missing_ok=True)
    with timed("total"):
        db = duckdb.connect(file, config={"threads": threads})
        db.execute("SET enable_progress_bar = false")
        read = "read_csv(?, delim = '\t', header = false, columns = {'u': 'INTEGER', 'v': 'INTEGER'})"
        db.execute(f"CREATE TEMP TABLE edges AS FROM {read}", [path])
        db.execute(DUCKDB_WEIGHTS)
        db.execute("CHECKPOINT")
    return lambda: db.execute("FROM weights").df().to_numpy(np.int64)


if __name__ == "__main__":
    name, graph, thread_count, *output = sys.argv[1:]
    peers = {"networkit": networkit, "plm": plm, "graphblas": graphblas, "duckdb": duckdb}
    weights = peers[name](graph, int(thread_count))
    if output:
        np.save(output[0], weights())
