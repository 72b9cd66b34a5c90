"""snndb.spark on this machine's cores: beside plain frames, its shuffle, and a graph that import has no room for."""

import argparse
import os
import shutil
import subprocess
import sys
import threading
import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import Any

import duckdb
import graphs
import numpy as np
from harness import SNNDB, WORK, fresh, info, print_table, snndb
from pyspark.sql import DataFrame, SparkSession
from pyspark.sql import functions as sf

from snndb.spark import clusters, weigh

CAP_BYTES = 1500 * 10**6
TASK_BYTES = 400 * 10**6
PARTS = ("its JVM", "its Python", "the executor")


@contextmanager
def session(master: str, settings: dict[str, Any]) -> Iterator[SparkSession]:
    os.environ.update(SPARK_LOCAL_IP="127.0.0.1", PYSPARK_PYTHON=sys.executable, SPARK_SCALA_VERSION="2.13")
    quiet = {"spark.ui.enabled": "false", "spark.ui.showConsoleProgress": "false", "spark.driver.host": "127.0.0.1"}
    spark = SparkSession.builder.master(master).config(map=quiet | settings).getOrCreate()
    # The first job pays for starting the workers.
    totals(weigh(spark.range(1000).selectExpr("id AS source", "id + 1 AS target")))
    yield spark
    spark.stop()


def as_parquet(graph: Path) -> str:
    path = graph.with_suffix(".parquet")
    if not path.exists():
        duckdb.sql(f"COPY (SELECT column0 AS source, column1 AS target FROM '{graph}') TO '{path}'")
    return str(path)


def plain_frames(links: DataFrame) -> DataFrame:
    """The usual way. It is spared dropping repeats from the edges, since the file has each once."""
    both_ways = links.union(links.select("target", "source")).toDF("node", "neighbor")
    rows = both_ways.groupBy("node").agg(sf.collect_set("neighbor"))
    joined = links.join(rows.toDF("source", "first"), "source").join(rows.toDF("target", "second"), "target")
    return joined.select("source", "target", sf.size(sf.array_intersect("first", "second")).alias("snn"))


def totals(weighed: DataFrame) -> tuple[int, int]:
    edges, weight = weighed.select(sf.count("*"), sf.sum("snn")).collect()[0]
    return edges, weight


def totals_of_a_store(graph: Path) -> tuple[tuple[int, int], float]:
    """With the seconds of its import."""
    seconds = snndb("import", store := fresh("store.db"), graph).seconds
    figures = info(store)
    store.unlink()
    return (figures["edges"], 3 * figures["triangles"]), seconds


def timed(
    method: Callable[[DataFrame], DataFrame], links: DataFrame, expected: tuple[int, int], most_seconds: float
) -> float | None:
    """None if it had to be stopped."""
    stopper = threading.Timer(most_seconds, links.sparkSession.sparkContext.cancelAllJobs)
    start = time.perf_counter()
    stopper.start()
    try:
        found = totals(method(links))
    except Exception:
        if time.perf_counter() - start < most_seconds:
            raise
        return None
    finally:
        stopper.cancel()
    if found != expected:
        raise SystemExit(f"found {found} edges and shared neighbours, and a store has {expected}")
    return time.perf_counter() - start


def shuffled_bytes(spark: Any) -> int:
    context = spark.sparkContext._jsc.sc()
    context.listenerBus().waitUntilEmpty()
    return int(context.statusStore().executorList(True).head().totalShuffleWrite())


def measure_shuffle(links: DataFrame, expected: tuple[int, int]) -> None:
    rows = []
    for blocks in 2, 5, 10, 20:
        before = shuffled_bytes(links.sparkSession)
        seconds = timed(partial(weigh, blocks=blocks), links, expected, 3600)
        rows.append([blocks, (shuffled_bytes(links.sparkSession) - before) / expected[0], seconds])
    print_table(["Blocks", "shuffled bytes an edge", "seconds"], rows)
    figures = np.array(rows, float)
    slope, constant = np.polyfit(figures[:, 0], figures[:, 1], 1)
    print(f"\nabout {constant:.0f} + {slope:.1f} b bytes an edge", flush=True)


def measure_speed(most_seconds: float) -> None:
    expected = {graph: totals_of_a_store(graph) for graph in (graphs.social(), graphs.rmat18())}
    with session(f"local[{os.cpu_count()}]", {"spark.driver.memory": "8g"}) as spark:
        measure_shuffle(spark.read.parquet(as_parquet(graphs.social())), expected[graphs.social()][0])
        rows: list[list[object]] = []
        for graph, (figures, importing) in expected.items():
            links = spark.read.parquet(as_parquet(graph))
            ours = timed(weigh, links, figures, 3600) or 0.0
            plain = timed(plain_frames, links, figures, most_seconds)
            ratio = f"{ours / plain:.2f}" if plain else f"under {ours / most_seconds:.2f}"
            rows.append([graph.stem, ours, plain or f"stopped at {most_seconds:.0f}", ratio, importing])
        print_table(["Seconds", "`weigh`", "plain frames", "`weigh` / plain", "`import`"], rows)


def children_of(process: str) -> list[str]:
    return [child for task in Path("/proc", process).glob("task/*/children") for child in task.read_text().split()]


def megabytes_of(process: str) -> float:
    """Pages that processes share are divided among them."""
    return int(Path("/proc", process, "smaps_rollup").read_text().split("Pss:")[1].split()[0]) * 1024 / 1e6


@contextmanager
def watched_peaks() -> Iterator[dict[str, float]]:
    """The most megabytes seen in an executor that descends from this process, and in its parts."""
    peaks: dict[str, float] = defaultdict(float)
    is_done = threading.Event()

    def all_below(process: str) -> float:
        return sum(megabytes_of(child) + all_below(child) for child in children_of(process))

    def look_below(process: str) -> None:
        # A process may end at any time.
        with suppress(OSError, IndexError):
            if b"CoarseGrainedExecutorBackend" in Path("/proc", process, "cmdline").read_bytes():
                jvm, python = megabytes_of(process), all_below(process)
                for part, megabytes in zip(PARTS, (jvm, python, jvm + python), strict=True):
                    peaks[part] = max(peaks[part], megabytes)
            for child in children_of(process):
                look_below(child)

    def watch() -> None:
        while not is_done.wait(0.25):
            look_below("self")

    watcher = threading.Thread(target=watch, daemon=True)
    watcher.start()
    yield peaks
    is_done.set()
    watcher.join()


def measure_under_a_cap() -> None:
    graph = graphs.social(4_000_000)
    capped = f'ulimit -v {CAP_BYTES // 1024} && exec "$@"'
    refusal = subprocess.run(["sh", "-c", capped, "sh", SNNDB, "import", fresh("store.db"), graph], capture_output=True)
    if refusal.returncode != 1:
        raise SystemExit("import was to refuse the graph")
    print(f"\nimport under {CAP_BYTES:,} bytes: {refusal.stderr.decode().strip()}")
    expected, _ = totals_of_a_store(graph)
    folder = WORK / "weighed"
    small_executors = {
        "spark.executor.memory": "512m",
        "spark.executor.extraJavaOptions": "-XX:+UseSerialGC",
        "spark.executorEnv.MALLOC_ARENA_MAX": "2",
    }
    with session("local-cluster[2, 1, 512]", small_executors) as spark, watched_peaks() as peaks:
        start = time.perf_counter()
        weigh(spark.read.parquet(as_parquet(graph)), memory=TASK_BYTES).write.parquet(str(folder), "overwrite")
        rows = [["`weigh`, to Parquet", time.perf_counter() - start, *map(peaks.pop, PARTS)]]
        if totals(weighed := spark.read.parquet(str(folder))) != expected:
            raise SystemExit("the weights differ from those of a store")
        start = time.perf_counter()
        members = clusters(weighed, tau=1, memory=700 * 10**6).count()
        rows += [[f"`clusters`, of {members:,} nodes", time.perf_counter() - start, *map(peaks.pop, PARTS)]]
    print_table([f"{expected[0]:,} edges", "seconds", *(f"peak MB of {part}" for part in PARTS)], rows)
    shutil.rmtree(folder)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("part", choices=["speed", "cap"], help="each needs a JVM of its own")
    parser.add_argument("--most-seconds", type=float, default=240, help="when to stop the plain frames")
    arguments = parser.parse_args()
    if arguments.part == "speed":
        measure_speed(arguments.most_seconds)
    else:
        measure_under_a_cap()


if __name__ == "__main__":
    main()
