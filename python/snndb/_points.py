"""Points from an array, a sparse matrix or a frame."""

from collections.abc import Hashable, Iterable, Sequence
from typing import Any

import numpy as np
import pandas as pd

from . import _native
from ._errors import InputError, note
from ._frames import AnyFrame, attribute_columns, is_instance
from ._names import name_of_each_row


def links_of_points(
    points: Any, names: Iterable[Hashable] | None, columns: Sequence[Hashable] | None, options: dict[str, object]
) -> _native.Links:
    """Link each point to its nearest. `options` are those for reading a file of points."""
    others = pd.DataFrame()
    if table := AnyFrame.of(points):
        frame = table.to_pandas()
        if names is None and not frame.index.equals(pd.RangeIndex(len(frame))):
            names = frame.index
        if columns is None:
            places = [place for place, dtype in enumerate(frame.dtypes) if dtype.kind in "iufb"]
        else:
            places = [table.place_of(label) for label in columns]
        others = frame.iloc[:, [place for place in range(frame.shape[1]) if place not in places]]
        if others.shape[1] > 0:
            note(f"the columns {list(others.columns)} are no coordinates, and were kept as attributes")
        coordinates = _as_floats(frame.iloc[:, places])
    else:
        coordinates = _as_floats(
            points.toarray() if is_instance(points, "scipy.sparse", "sparray", "spmatrix") else points
        )
        if columns is not None:
            coordinates = coordinates[:, np.asarray(columns)]

    row_names = None
    if names is not None:
        row_names = name_of_each_row(pd.Series(list(names), dtype=object), "the names")
    owners = row_names or list(map(str, range(len(others) if others.shape[1] else 0)))
    attributes = owners, attribute_columns(others)
    return _native.links_from_points(
        np.ascontiguousarray(coordinates), row_names, attributes, options | {"points": True}
    )


def _as_floats(points: Any) -> np.ndarray:
    """A missing value becomes NaN, which the library refuses with its row and column."""
    try:
        if isinstance(points, pd.DataFrame):
            floats = points.to_numpy(np.float64, na_value=np.nan)
        else:
            floats = np.ma.filled(np.ma.asarray(points).astype(np.float64, casting="same_kind", copy=False), np.nan)
    except (TypeError, ValueError) as error:
        raise InputError(f"the coordinates of points must be real numbers: {error}") from None
    if floats.ndim != 2 or floats.shape[1] == 0:
        raise InputError(f"points need a row each and a column of numbers or more, and have the shape {floats.shape}")
    return np.asarray(floats)
