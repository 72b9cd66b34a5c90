"""Seeded graphs whose groups are known."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial

import graphs
import networkit as nk
import networkx as nx
import numpy as np
from sklearn.datasets import load_digits, make_blobs
from sklearn.neighbors import kneighbors_graph

# The group of a node that is clustered, but not scored.
UNLABELLED = -1


@dataclass
class Labelled:
    """Each edge once, between nodes that are numbered from 0 and all have one; and each node's group."""

    edges: np.ndarray
    groups: np.ndarray


Family = tuple[str, Callable[[int], Labelled]]


def labelled(pairs: object, groups: object, seed: int) -> Labelled:
    """Drops loops, repeats and nodes without an edge, and shuffles the ids, so that their order gives nothing away."""
    ends = np.sort(np.asarray(pairs, np.int64), axis=1)
    ends = ends[ends[:, 0] != ends[:, 1]]
    ends = np.column_stack(np.divmod(np.unique(ends[:, 0] << 32 | ends[:, 1]), 1 << 32))
    used = np.random.default_rng(seed).permutation(np.unique(ends))
    new_id = np.zeros(used.max() + 1, np.int64)
    new_id[used] = np.arange(len(used))
    return Labelled(new_id[ends], np.asarray(groups)[used])


def lfr(nodes: int, degree: int, sizes: tuple[int, int], mixing: float, seed: int) -> Labelled:
    nk.setNumberOfThreads(1)
    nk.setSeed(seed, False)
    generator = nk.generators.LFRGenerator(nodes)
    generator.generatePowerlawDegreeSequence(degree, 50, -2)
    generator.generatePowerlawCommunitySizeSequence(*sizes, -1)
    generator.setMu(mixing)
    generator.run()
    return labelled(list(generator.getGraph().iterEdges()), generator.getPartition().getVector(), seed)


def social(nodes: int, seed: int) -> Labelled:
    return labelled(*graphs.communities(nodes, seed), seed)


def blocks(kinds: Sequence[tuple[int, int, float]], outside: float, seed: int) -> Labelled:
    """Each kind is a number of groups, their size, and the mean degree inside one. `outside` is that between groups."""
    rng = np.random.default_rng(seed)
    pairs = []
    groups: list[int] = []
    for number, (size, degree) in enumerate((size, degree) for count, size, degree in kinds for _ in range(count)):
        every_pair = np.column_stack(np.triu_indices(size, 1))
        pairs.append(len(groups) + every_pair[rng.random(len(every_pair)) < degree / (size - 1)])
        groups += [number] * size
    group_of = np.array(groups)
    wanted = int(outside * len(groups) / 2)
    between = rng.integers(0, len(groups), (20 * wanted, 2))
    pairs.append(between[group_of[between[:, 0]] != group_of[between[:, 1]]][:wanted])
    return labelled(np.vstack(pairs), groups, seed)


def ring_of_cliques(count: int, size: int, seed: int) -> Labelled:
    return labelled(list(nx.ring_of_cliques(count, size).edges()), np.arange(count * size) // size, seed)


def neighbours(points_and_groups: tuple[np.ndarray, np.ndarray], seed: int) -> Labelled:
    points, groups = points_and_groups
    return labelled(np.column_stack(kneighbors_graph(points, 15).nonzero()), groups, seed)


def families() -> Iterator[Family]:
    """Those that were in view, with other seeds, when the method was designed."""
    for nodes, degree, sizes in ((1000, 20, (20, 100)), (5000, 20, (10, 50)), (5000, 12, (100, 600))):
        for mixing in (0.3, 0.5, 0.6, 0.7):
            title = f"LFR, {nodes:,} nodes, degree {degree}, groups of {sizes[0]}–{sizes[1]}, mixing {mixing}"
            yield title, partial(lfr, nodes, degree, sizes, mixing)
    for nodes in (3000, 10_000, 100_000, 1_000_000):
        yield f"`social`, {nodes:,} nodes", partial(social, nodes)
    for kinds, outside in (
        ([(1, 2000, 10), (50, 20, 10)], 1),
        ([(1, 5000, 20), (100, 10, 7)], 2),
        ([(2, 1500, 8), (5, 200, 30), (40, 15, 8)], 2),
        ([(1, 4000, 4), (100, 10, 6)], 0.3),
        ([(2, 1000, 8)], 2),
        ([(2, 5000, 12)], 3),
        ([(2, 500, 5)], 1),
        ([(10, 200, 6)], 4),
    ):
        inside = ", ".join(f"{count} of {size:,} (degree {degree})" for count, size, degree in kinds)
        yield f"groups: {inside}; degree {outside} between", partial(blocks, kinds, outside)
    for count, size in ((30, 5), (1000, 5), (200, 4), (500, 10)):
        yield f"ring of {count:,} cliques of {size}", partial(ring_of_cliques, count, size)
    yield (
        "15 nearest neighbours, 6 blobs in a plane",
        lambda seed: neighbours(make_blobs(2000, centers=6, random_state=seed), seed),
    )
    yield "15 nearest neighbours, scikit-learn's digits", lambda seed: neighbours(load_digits(return_X_y=True), seed)


def joined(parts: list[nx.Graph], outside: float, seed: int) -> Labelled:
    """Each part is a group, and random edges add `outside` to the mean degree."""
    groups = np.repeat(np.arange(len(parts)), [len(part) for part in parts])
    noise = np.random.default_rng(seed).integers(0, len(groups), (int(outside * len(groups) / 2), 2))
    return labelled(np.vstack([list(nx.disjoint_union_all(parts).edges()), noise]), groups, seed)


def unseen_families() -> Iterator[Family]:
    """Those that were first run when the method was fixed."""

    def gaussian_sizes(seed: int) -> Labelled:
        graph = nx.gaussian_random_partition_graph(3000, 60, 5, 0.2, 0.003, seed=seed)
        return labelled(list(graph.edges()), [graph.nodes[node]["block"] for node in range(3000)], seed)

    def caveman(seed: int) -> Labelled:
        return labelled(list(nx.relaxed_caveman_graph(400, 8, 0.3, seed=seed).edges()), np.arange(3200) // 8, seed)

    def two_levels(seed: int) -> Labelled:
        odds = np.full((64, 64), 0.0005) + np.kron(np.eye(16), np.full((4, 4), 0.03)) + 0.3 * np.eye(64)
        graph = nx.stochastic_block_model([40] * 64, odds, seed=seed)
        return labelled(list(graph.edges()), np.arange(2560) // 40, seed)

    def grown(make: Callable[..., nx.Graph], outside: float, seed: int) -> Labelled:
        sizes = np.random.default_rng(seed).integers(30, 500, 30).tolist()
        return joined([make(size, seed=seed + number) for number, size in enumerate(sizes)], outside, seed)

    yield "Gaussian sizes around 60, 3,000 nodes", gaussian_sizes
    yield "400 cliques of 8 with 30% of their edges rewired", caveman
    yield "64 groups of 40, in 16 sets of four", two_levels
    yield "30 groups grown by preferential attachment", partial(grown, partial(nx.barabasi_albert_graph, m=4), 3)
    yield "30 groups that are small-world rings", partial(grown, partial(nx.watts_strogatz_graph, k=10, p=0.2), 2)
    yield "LFR, 20,000 nodes, degree 6, groups of 50–1000, mixing 0.25", partial(lfr, 20_000, 6, (50, 1000), 0.25)
    yield "LFR, 10,000 nodes, degree 35, groups of 50–200, mixing 0.75", partial(lfr, 10_000, 35, (50, 200), 0.75)
    yield "ring of 3,000 triangles", partial(ring_of_cliques, 3000, 3)


def nested(counts: Sequence[int], size: int, spread: float, degrees: Sequence[float], seed: int) -> Labelled:
    """The groups have a column for each scale, finest first.

    `counts` are how many groups of each scale make one of the next, and `degrees` what the edges drawn within each
    scale add to a node's, with those of the whole graph last. The finest sizes are log-normal around `size`.
    """
    rng = np.random.default_rng(seed)
    sizes = np.maximum(8, size * rng.lognormal(0, spread, np.prod(counts))).astype(int)
    scales = [np.repeat(np.arange(len(sizes)), sizes)]
    for count in counts:
        scales.append(scales[-1] // count)
    pairs = []
    for groups, degree in zip(scales, degrees, strict=True):
        sources = rng.integers(0, len(groups), int(len(groups) * degree / 2))
        firsts, lengths = np.searchsorted(groups, groups[sources]), np.bincount(groups)[groups[sources]]
        pairs.append(np.column_stack([sources, firsts + rng.integers(0, lengths)]))
    return labelled(np.vstack(pairs), np.column_stack(scales[:-1]), seed)


def nested_families() -> Iterator[Family]:
    for counts, size, spread, degrees in (
        ((4, 16), 40, 0, (14, 5, 1.3)),
        ((8, 8), 16, 0, (16, 6, 2)),
        ((5, 5), 200, 0, (10, 4, 1)),
        ((4, 4, 4), 20, 0, (16, 5, 2, 1)),
        ((6, 10), 30, 0.5, (12, 5, 2)),
        ((4, 4), 30, 0, (8, 5, 1)),
    ):
        shape = " × ".join(map(str, reversed(counts)))
        sizes = f"about {size}" if spread else size
        title = f"{shape} groups of {sizes}, degrees {' + '.join(map(str, degrees))}"
        yield title, partial(nested, counts, size, spread, degrees)


def without_groups() -> Iterator[Family]:
    def random_graph(nodes: int, degree: int, seed: int) -> Labelled:
        pairs = np.random.default_rng(seed).integers(0, nodes, (nodes * degree // 2, 2))
        return labelled(pairs, np.zeros(nodes, int), seed)

    def rmat(levels: int, seed: int) -> Labelled:
        return labelled(graphs.rmat(levels, seed=seed), np.zeros(1 << levels, int), seed)

    for nodes, degree in ((100, 6), (5000, 3), (5000, 10), (2000, 50)):
        yield f"random, {nodes:,} nodes, degree {degree}", partial(random_graph, nodes, degree)
    for levels in (10, 14):
        yield f"R-MAT, scale {levels}", partial(rmat, levels)
