"""Lists of nearest neighbours that another library has found."""

from collections.abc import Hashable, Iterable
from typing import Any, get_args

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from . import _native
from ._errors import InputError, UsageError
from ._frames import is_instance
from ._options import ListMetric
from ._points import Rows, rows_named

# What fills a list that is too short, as in faiss and pynndescent.
_NO_NEIGHBOR = -1


def links_of_lists(
    indices: Any, distances: Any, metric: ListMetric, names: Iterable[Hashable] | None
) -> tuple[_native.Links, Rows]:
    """Return the links, and what the caller knows the points by."""
    if metric not in get_args(ListMetric):
        raise UsageError(f"{metric!r} is not one of {', '.join(get_args(ListMetric))}")
    places, lengths = _of_sparse(indices) if distances is None else _of_arrays(indices, distances)
    is_neighbor = places >= 0
    _refuse_similarities(lengths[is_neighbor.all(axis=1)])
    lengths = _without_rounding(lengths, lengths[is_neighbor & np.isfinite(lengths)])
    if metric in ("sqeuclidean", "cosine"):
        # Densities come from lengths. 1 less a cosine is half the square of that between two directions.
        lengths = np.sqrt(lengths * (2 if metric == "cosine" else 1), where=lengths > 0, out=lengths.copy())
    rows = rows_named(names, len(places), indices.index if isinstance(indices, pd.DataFrame) else None)
    return _native.links_from_neighbors(places, lengths, rows.each_name()), rows


def _of_arrays(indices: Any, distances: Any) -> tuple[NDArray[np.int64], NDArray[np.float64]]:
    places, lengths = np.asarray(indices), np.asarray(distances, np.float64)
    if places.ndim != 2 or places.shape != lengths.shape or places.size == 0:
        raise InputError(
            f"indices and distances need one shape, with a row for each point, and have {places.shape} and "
            f"{lengths.shape}"
        )
    if places.dtype.kind not in "iu":
        raise InputError(
            f"the indices are of the type {places.dtype}, expected integers; they come before the distances"
        )
    return places.astype(np.int64), lengths


def _of_sparse(matrix: Any) -> tuple[NDArray[np.int64], NDArray[np.float64]]:
    if not is_instance(matrix, "scipy.sparse", "sparray", "spmatrix") or matrix.shape[0] != matrix.shape[1]:
        raise UsageError("pass indices and distances, or else one square sparse matrix of distances")
    rows = matrix.tocsr()
    counts = np.diff(rows.indptr)
    is_filled = np.arange(counts.max(initial=0)) < counts[:, None]
    places, lengths = np.full(is_filled.shape, _NO_NEIGHBOR, np.int64), np.zeros(is_filled.shape)
    places[is_filled], lengths[is_filled] = rows.indices, rows.data
    return places, lengths


def _without_rounding(lengths: NDArray[np.float64], real: NDArray[np.float64]) -> NDArray[np.float64]:
    """Equal points come out a little more or less than 0 apart. Far strays must not decide what little is."""
    if real.size == 0:
        return lengths
    return np.where((lengths >= -1e-5 * real.max()) & (lengths <= 1e-6 * np.median(real)), 0, lengths)


def _refuse_similarities(lengths: NDArray[np.float64]) -> None:
    """A search by inner product lists the largest first. Short lists in no order can fall by chance."""
    steps = np.diff(lengths, axis=1)
    if steps.size >= 20 and (steps <= 0).all() and (steps < 0).mean() > 0.5:
        raise InputError(
            "every list runs from large to small, as similarities do; pass distances, such as 1 - similarity with "
            'metric="cosine"'
        )
