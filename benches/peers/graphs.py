"""Seeded benchmark graphs, in the one form that every peer reads: each edge once, ids from 0."""

import io
from collections.abc import Callable
from pathlib import Path

import duckdb
import numpy as np
import pandas as pd
from harness import WORK, snndb

Pairs = np.ndarray
URL_START = "https://www.example.org/articles/"


def rmat(levels: int, pairs_per_node: int = 16, seed: int = 7) -> Pairs:
    """Each bit of the two ends picks a quadrant with Graph500's odds, which gives hubs and a dense core."""
    rng = np.random.default_rng(seed)
    pairs = np.zeros((pairs_per_node << levels, 2), np.int64)
    for level in range(levels):
        quadrant = rng.choice(4, len(pairs), p=[0.57, 0.19, 0.19, 0.05])
        pairs |= np.column_stack(np.divmod(quadrant, 2)) << level
    return np.asarray(rng.permutation(1 << levels)[pairs])


def communities(nodes: int, seed: int = 7) -> tuple[Pairs, np.ndarray]:
    """Groups of 8 to 2,000 nodes with power-law sizes; a sixth of the pairs join random nodes to popular ones.

    Also returns each node's group.
    """
    rng = np.random.default_rng(seed)
    sizes = np.clip(8 / rng.random(nodes // 8) ** (2 / 3), 8, 2000).astype(np.int64)
    sizes = sizes[np.cumsum(sizes) <= nodes]
    draws = (1.2 * sizes**1.5).astype(np.int64)
    first, size = np.repeat(np.cumsum(sizes) - sizes, draws), np.repeat(sizes, draws)
    inside = first[:, None] + rng.integers(0, size[:, None], (len(size), 2))
    between = (rng.random((len(inside) // 5, 2)) ** [1, 3] * nodes).astype(np.int64)
    shuffled = rng.permutation(nodes)
    groups = len(sizes) + np.arange(nodes)
    groups[shuffled[: sizes.sum()]] = np.repeat(np.arange(len(sizes)), sizes)
    return np.asarray(shuffled[np.vstack([inside, between])]), groups


def save(path: Path, pairs: Pairs) -> Path:
    pairs = np.sort(pairs[pairs[:, 0] != pairs[:, 1]], axis=1)
    is_used = np.zeros(pairs.max() + 1, bool)
    is_used[pairs] = True
    pairs = (np.cumsum(is_used) - 1)[pairs]
    source, target = np.divmod(np.unique(pairs[:, 0] << 32 | pairs[:, 1]), 1 << 32)
    partial = path.with_suffix(".partial")
    pd.DataFrame({"source": source, "target": target}).to_csv(partial, sep="\t", header=False, index=False)
    return partial.rename(path)


def generated(name: str, make: Callable[[], Pairs]) -> Path:
    path = WORK / f"{name}.tsv"
    return path if path.exists() else save(path, make())


def social(nodes: int = 1_000_000) -> Path:
    return generated(f"social-{nodes}", lambda: communities(nodes)[0])


def as_urls(graph: Path) -> Path:
    """The same graph with 40-byte names, in the same shuffled order."""
    path = WORK / f"{graph.stem}-urls.tsv"
    if not path.exists():
        names = ", ".join(f"'{URL_START}' || lpad(column{index}::TEXT, 7, '0')" for index in (0, 1))
        duckdb.sql(f"COPY (SELECT {names} FROM '{graph}') TO '{path}' (DELIMITER '\t', HEADER false)")
    return path


def rmat18() -> Path:
    return generated("rmat18", lambda: rmat(18))


def converted(file: Path) -> Path:
    """Any file that snndb reads, with its nodes numbered in name order."""

    def table(what: str) -> pd.DataFrame:
        return pd.read_csv(io.StringIO(snndb("export", file, what, "--raw").stdout), dtype=str, na_filter=False)

    ids, links = pd.Index(table("nodes")["node"]), table("links")
    pairs = np.column_stack([ids.get_indexer(links[end]) for end in ("source", "target")])
    return save(WORK / f"{file.name.split('.')[0]}.tsv", pairs)
