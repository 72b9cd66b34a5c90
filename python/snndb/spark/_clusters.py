"""Clusters, by way of a maximum spanning forest."""

import math

from pyspark.sql import DataFrame
from pyspark.sql import functions as sf

from .. import _native
from .._errors import InputError, UsageError
from .._options import COLUMN_OF_SCORE, Score
from . import _tasks
from ._plan import DEFAULT_MEMORY, require_memory, require_room_for_forest
from ._stages import mapped

_COLUMN_OF_SCORE = COLUMN_OF_SCORE | {"jp": "jp"}
# How many tasks' forests one task of the next round takes.
_FORESTS_PER_TASK = 8


def forest(weighed: DataFrame, by: Score = "count", *, memory: int = DEFAULT_MEMORY) -> DataFrame:
    """Return fewer edges than there are nodes, which give the same `clusters` by this score at every threshold.

    Its columns are source, target and that of the score. Keep it as Parquet, and pass it in the place of `weighed`.

    Args:
        weighed: what `weigh` returns, best cached or read from Parquet, since it is read twice.
        by: the score.
        memory: the bytes that one task may use, outside the JVM. The last one holds all nodes.
    """
    edges = _scored(weighed, by)
    return mapped(_gathered(edges, memory), _tasks.reduce_to_forest, dict(edges.dtypes))


def clusters(weighed: DataFrame, tau: float, by: Score = "count", *, memory: int = DEFAULT_MEMORY) -> DataFrame:
    """Return node, cluster and size for every cluster at a threshold, in the command's numbers and order.

    Args:
        weighed: what `weigh` or `forest` returns, best cached or read from Parquet, since it is read twice.
        tau: the least score that passes.
        by: the score.
        memory: the bytes that one task may use, outside the JVM. The last one holds all nodes that are in a cluster.
    """
    edges = _scored(weighed, by)
    if isinstance(tau, str):
        raise UsageError(f"on Spark tau must be a number, not {tau!r}")
    score = sf.col(edges.columns[2])
    # A missing score passes, so that it is found and refused.
    passing = edges.where(score.isNull() | (score >= _native.least_passing(by, tau)))
    columns = {"node": dict(edges.dtypes)["source"], "cluster": "bigint", "size": "bigint"}
    return mapped(_gathered(passing, memory), _tasks.list_clusters, columns)


def _scored(weighed: DataFrame, by: str) -> DataFrame:
    if by not in _COLUMN_OF_SCORE:
        raise UsageError(f"{by!r} is not one of {', '.join(_COLUMN_OF_SCORE)}")
    column, types = _COLUMN_OF_SCORE[by], dict(weighed.dtypes)
    if not {"source", "target", column} <= types.keys():
        raise UsageError(
            f"the score {by} needs the columns source, target and {column}, and the frame has {weighed.columns}; "
            "pass what weigh() returns, for jp with jp=True, or a forest by the same score"
        )
    ends = {types["source"], types["target"]}
    if not (ends <= {"int", "bigint"} or ends == {"string"}):
        raise InputError(f"the source and the target must both be integers or both text, and are {sorted(ends)}")
    name_type = "string" if ends == {"string"} else "bigint"
    score = sf.col(column).cast("bigint" if by in ("count", "jp") else "double")
    return weighed.select(sf.col("source").cast(name_type), sf.col("target").cast(name_type), score)


def _gathered(edges: DataFrame, memory: int) -> DataFrame:
    """One partition with enough of the edges to hold their forest."""
    require_memory(memory)
    score = sf.col(edges.columns[2])
    nodes = edges.select(sf.explode(sf.array("source", "target")).alias("node"), score)
    is_missing = sf.col("node").isNull() | score.isNull() | sf.isnan(score)
    missing, node_count, name_bytes, last_partition = (
        nodes.withColumn("partition", sf.spark_partition_id())
        .select(
            sf.count_if(is_missing),
            sf.approx_count_distinct("node", 0.02),
            sf.avg(sf.octet_length(sf.col("node").cast("string"))),
            sf.max("partition"),
        )
        .collect()[0]
    )
    if missing:
        raise InputError("some edges lack a name or a score, which those that weigh() returns never do")
    require_room_for_forest(node_count, name_bytes or 0, memory)

    tasks = 1 + (last_partition or 0)
    while True:
        edges = mapped(edges, _tasks.reduce_to_forest, dict(edges.dtypes))
        tasks = math.ceil(tasks / _FORESTS_PER_TASK)
        edges = edges.repartition(tasks, "source")
        if tasks == 1:
            return edges
