"""The types of arguments that several methods take."""

import os
from collections.abc import Hashable, Sequence
from typing import Literal, TypeAlias, TypedDict

from ._errors import UsageError
from ._names import name_of

FilePath: TypeAlias = str | os.PathLike[str]
Score: TypeAlias = Literal["count", "jaccard", "cosine", "jp"]
Similarity: TypeAlias = Literal["count", "jaccard", "adamic-adar", "resource-allocation"]
Metric: TypeAlias = Literal["euclidean", "cosine", "manhattan", "precomputed"]
ListMetric: TypeAlias = Literal["euclidean", "sqeuclidean", "cosine", "manhattan"]
StrengthRule: TypeAlias = Literal["max", "sum", "count"]
Basis: TypeAlias = Literal["edges", "strength"]
Via: TypeAlias = Literal["any", "out", "in"]
Tau: TypeAlias = float | Literal["auto"]

# jp is no column of a graph's edges, but Spark's `weigh` can add it.
COLUMN_OF_SCORE = {"count": "snn", "jaccard": "jaccard", "cosine": "cosine"}


class TextOptions(TypedDict, total=False):
    """How any table is spelled. Each is the command line's flag of the same name, and is guessed if left out."""

    delimiter: str
    encoding: str
    header: bool
    comment: str
    sheet: str
    skip_bad_lines: bool


class PointFileOptions(TextOptions, total=False):
    """How new points are read. `rep` is for an AnnData, and all others but `columns` for a file."""

    columns: str | Sequence[Hashable]
    node: str | int
    rep: str
    transpose: bool
    ignore_labels: bool


class ReadOptions(TextOptions, total=False):
    """How a graph file is read. Each is the command line's flag of the same name; a file's columns count from 1."""

    input_format: str
    source: str | int
    target: str | int
    split: str
    two_mode: bool
    transpose: bool
    weight: str | int
    min_weight: float
    max_weight: float
    abs_weight: bool
    strength: StrengthRule
    undirected: bool
    strict_ids: bool
    ignore_labels: bool
    points: bool
    k: int
    metric: Metric
    standardize: bool
    approximate: bool
    columns: str | Sequence[str | int]
    node: str | int


def given_tau(tau: Tau) -> float | None:
    """Return None for a τ that is to be chosen."""
    if not isinstance(tau, str):
        return tau
    if tau != "auto":
        raise UsageError(f'tau must be a number or "auto", not {tau!r}')
    return None


def require_count(least: int, **counts: int | None) -> None:
    """Fail unless each is None, or from `least` up to what 32 bits hold."""
    for keyword, count in counts.items():
        if count is not None and not least <= count < 2**32:
            raise UsageError(f"{keyword} must be a whole number from {least} to {2**32 - 1}, not {count!r}")


def part_of(around: Hashable | None, saved: str | None, cluster: int | None) -> tuple[str, int | None] | None:
    """Return a part of a graph as the native module takes it, or None for the whole."""
    require_count(0, cluster=cluster)
    if (saved is None) != (cluster is None) or (around is not None and saved is not None):
        raise UsageError("a part of the graph is given by around, or by both saved and cluster")
    if saved is not None:
        return saved, cluster
    return None if around is None else (name_of(around), None)
