"""Seeded sets of points with known groups."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np
from sklearn import datasets, decomposition

NOISE = -1


@dataclass
class PointSet:
    points: np.ndarray
    # Points whose group is NOISE are not scored.
    groups: np.ndarray


Family = tuple[str, Callable[[int], PointSet]]


def from_files(table: Path, _seed: int) -> PointSet:
    """NAME.csv has a header and numbers, and NAME.labels a label on each row."""
    points = np.loadtxt(table, delimiter=",", skiprows=1)
    labels = np.array(table.with_suffix(".labels").read_text().splitlines())
    groups = np.unique(labels, return_inverse=True)[1]
    if table.stem.startswith("chameleon"):
        groups[labels == "0"] = NOISE
    if table.stem in ("wine", "segment"):
        deviations = points.std(axis=0)
        points = (points - points.mean(axis=0)) / np.where(deviations > 0, deviations, 1)
    return PointSet(points, groups)


def stacked(parts: list[np.ndarray], seed: int, noise: float = 0.0) -> PointSet:
    """A group for each part, and `noise` times as many points again, spread evenly. The rows are shuffled."""
    random = np.random.default_rng(seed + 1000)
    points = np.vstack(parts)
    groups = np.repeat(np.arange(len(parts)), [len(part) for part in parts])
    scattered = random.uniform(points.min(axis=0), points.max(axis=0), (int(noise * len(points)), points.shape[1]))
    order = random.permutation(len(points) + len(scattered))
    return PointSet(np.vstack([points, scattered])[order], np.append(groups, np.full(len(scattered), NOISE))[order])


def circle(angles: np.ndarray, radii: np.ndarray | float) -> np.ndarray:
    return np.column_stack([radii * np.cos(angles), radii * np.sin(angles)])


def moons(count: int, blur: float, seed: int) -> PointSet:
    return PointSet(*datasets.make_moons(count, noise=blur, random_state=seed))


def rings(count: int, noise: float, seed: int) -> PointSet:
    random = np.random.default_rng(seed)
    parts = [
        circle(random.uniform(0, 2 * np.pi, count * radius // 6), random.normal(radius, 0.1, count * radius // 6))
        for radius in (1, 2, 3)
    ]
    return stacked(parts, seed, noise)


def spirals(count: int, seed: int) -> PointSet:
    random = np.random.default_rng(seed)
    turns = [np.sqrt(random.uniform(1, 100, count // 2)) for _ in range(2)]
    parts = [circle(turn + arm * np.pi, turn + random.normal(0, 0.3, len(turn))) for arm, turn in enumerate(turns)]
    return stacked(parts, seed, 0.05)


def blobs(sizes: list[int], dimensions: int, apart: float, seed: int) -> PointSet:
    """Gaussians of deviation 0.7 to 1.3, whose centres are at least `apart` from each other."""
    random = np.random.default_rng(seed)
    side = 1.5 * apart * len(sizes) ** (1 / dimensions) / np.sqrt(max(dimensions / 4, 1))
    centres: list[np.ndarray] = []
    while len(centres) < len(sizes):
        centre = random.uniform(0, side, dimensions)
        if all(np.linalg.norm(centre - other) >= apart for other in centres):
            centres.append(centre)
    parts = [
        random.normal(centre, random.uniform(0.7, 1.3), (size, dimensions))
        for centre, size in zip(centres, sizes, strict=True)
    ]
    return stacked(parts, seed)


def squares(count: int, seed: int) -> PointSet:
    """Four even squares in a row, over even noise."""
    random = np.random.default_rng(seed)
    return stacked([random.uniform(0, 1, (count // 4, 2)) + [1.3 * place, 0] for place in range(4)], seed, 0.15)


def families() -> list[Family]:
    """These were in view when the method was designed."""
    return [
        ("two moons, 1,000 points", partial(moons, 1000, 0.1)),
        ("two moons, 20,000 points", partial(moons, 20_000, 0.12)),
        ("three rings, 3,000 points", partial(rings, 3000, 0.0)),
        ("three rings in noise, 12,000 points", partial(rings, 12_000, 0.15)),
        ("two spirals in noise", partial(spirals, 4000)),
        ("four squares in noise", partial(squares, 20_000)),
        ("30 blobs of 100 in a plane", partial(blobs, [100] * 30, 2, 5.0)),
        ("5 blobs of 4,000 in a plane", partial(blobs, [4000] * 5, 2, 5.0)),
        ("blobs of 50 to 3,000 in 5 dimensions", partial(blobs, [50, 100, 200, 500, 1000, 3000], 5, 6.0)),
        ("10 blobs of 500 in 10 dimensions", partial(blobs, [500] * 10, 10, 5.0)),
        ("blobs of 50 to 5,000 in 50 dimensions", partial(blobs, [50, 100, 300, 1000, 2000, 5000], 50, 6.0)),
        ("15 overlapping blobs in a plane", partial(blobs, [330] * 15, 2, 3.8)),
        ("30 overlapping blobs of 1,000 in a plane", partial(blobs, [1000] * 30, 2, 4.2)),
        ("2 overlapping blobs of 2,000 in a plane", partial(blobs, [2000] * 2, 2, 3.5)),
        ("2 blobs of 3,000 in 20 dimensions", partial(blobs, [3000] * 2, 20, 4.5)),
        ("two moons, 250 points", partial(moons, 250, 0.07)),
        ("three rings, 600 points", partial(rings, 600, 0.0)),
        ("3 blobs of 50 in 4 dimensions", partial(blobs, [50] * 3, 4, 4.5)),
    ]


def knots(count: int, seed: int) -> PointSet:
    """Three rings in space, each through the next."""
    random = np.random.default_rng(seed)
    parts = []
    for place in range(3):
        ring = np.insert(circle(random.uniform(0, 2 * np.pi, count // 3), 1.0), 1 + place % 2, 0, axis=1)
        parts.append(ring + [1.3 * place, 0, 0] + random.normal(0, 0.07, ring.shape))
    return stacked(parts, seed)


def streaks(count: int, dimensions: int, seed: int) -> PointSet:
    """Eight Gaussians, each five times as long as it is wide, that point anywhere."""
    random = np.random.default_rng(seed)
    parts = []
    for _ in range(8):
        axis = random.normal(size=dimensions)
        along = np.outer(random.normal(0, 5, count // 8), axis / np.linalg.norm(axis))
        parts.append(random.normal(0, 25 / dimensions, dimensions) + along + random.normal(size=along.shape))
    return stacked(parts, seed)


def heavy_tails(count: int, dimensions: int, seed: int) -> PointSet:
    """Twelve groups of very unequal size, from Student's t with 3 degrees of freedom."""
    random = np.random.default_rng(seed)
    sizes = 40 + random.multinomial(count - 480, random.dirichlet([0.7] * 12))
    centres = random.normal(0, 8 / np.sqrt(dimensions), (12, dimensions))
    parts = [centre + random.standard_t(3, (size, dimensions)) for centre, size in zip(centres, sizes, strict=True)]
    return stacked(parts, seed)


def sheets(count: int, seed: int) -> PointSet:
    """A Swiss roll beside an S, and a ball."""
    roll = datasets.make_swiss_roll(count // 2, noise=0.3, random_state=seed)[0]
    curve = 6 * datasets.make_s_curve(count // 3, noise=0.05, random_state=seed)[0] + [24, 4, 0]
    return stacked([roll, curve, np.random.default_rng(seed).normal([0, 10, 0], 0.8, (count // 6, 3))], seed, 0.03)


def cell_counts(count: int, seed: int) -> PointSet:
    """Twenty principal components of the log counts of 500 genes, in nine types of cell."""
    random = np.random.default_rng(seed)
    groups = random.choice(9, count, p=random.dirichlet([2.0] * 9))
    levels = random.normal(0, 1, 500) + random.normal(0, 1, (9, 500)) * (random.random((9, 500)) < 0.08)
    states = random.normal(size=(count, 3)) @ random.normal(0, 0.1, (3, 500))
    counts = random.poisson(np.exp(levels[groups] + states) * random.lognormal(-0.5, 0.3, (count, 1)))
    logs = np.log1p(counts / counts.sum(axis=1, keepdims=True) * 500)
    return PointSet(decomposition.PCA(20, random_state=seed).fit_transform(logs), groups)


def unseen_families() -> list[Family]:
    """These were written once the method was fixed."""
    return [
        ("three linked rings in space", partial(knots, 4500)),
        ("a roll, an S and a ball in noise", partial(sheets, 9000)),
        ("8 streaks in 3 dimensions", partial(streaks, 6000, 3)),
        ("8 streaks in 15 dimensions", partial(streaks, 6000, 15)),
        ("12 heavy-tailed groups in 8 dimensions", partial(heavy_tails, 8000, 8)),
        ("simulated cells of 9 types", partial(cell_counts, 6000)),
    ]
