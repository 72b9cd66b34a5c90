"""Points from an array, a sparse matrix or a frame."""

from collections.abc import Hashable, Iterable, Sequence
from typing import Any

import numpy as np
import pandas as pd

from . import _native
from ._errors import InputError, note, warn
from ._frames import AnyFrame, attribute_columns, cell_of, is_instance
from ._names import name_of_each_row

_ROWS_FOR_A_GUESS = 2000
# A wide frame gives fewer rows, since each cell is turned into text.
_CELLS_FOR_A_GUESS = 200_000


def points_of(
    points: Any,
    names: Iterable[Hashable] | None = None,
    columns: Sequence[Hashable] | None = None,
    store: _native.Source | None = None,
) -> _native.HeldPoints:
    """Take the coordinates, the names and the attributes. New points for a `store` take the columns of its import."""
    if store and _has_no_rows(points):
        return _native.points_from_array(np.zeros((0, 1)), None, ([], []), ([], 1, [0], None, []))
    others = pd.DataFrame()
    header: list[str] = []
    name_place = None
    if table := AnyFrame.of(points):
        frame = table.to_pandas()
        if names is None and _is_named_by_index(frame):
            names = frame.index
        name_place, places = _choose_columns(table, frame, columns, store, may_have_names=names is None)
        if name_place is not None:
            names = frame.iloc[:, name_place]
            note(f"the column {frame.columns[name_place]!r} names the points")
        elif names is None and not frame.index.equals(pd.RangeIndex(len(frame))):
            names = frame.index
        taken = {name_place, *places}
        others = frame.iloc[:, [place for place in range(frame.shape[1]) if place not in taken]]
        if others.shape[1] > 0:
            note(f"the columns {list(others.columns)} are no coordinates, and were kept as attributes")
        coordinates = _as_floats(_as_numbers(frame.iloc[:, places]))
        header, width = list(map(str, frame.columns)), frame.shape[1]
    else:
        coordinates = _as_floats(
            points.toarray() if is_instance(points, "scipy.sparse", "sparray", "spmatrix") else points
        )
        width = coordinates.shape[1]
        wanted = _native.imported_columns(store, width) if columns is None and store else columns
        places = list(range(width))
        if wanted is not None:
            places = np.arange(width)[np.asarray(wanted)].tolist()
            coordinates = coordinates[:, places]

    row_names = None
    if names is not None:
        row_names = name_of_each_row(pd.Series(list(names), dtype=object), "the names")
    owners = row_names or list(map(str, range(len(others) if others.shape[1] else 0)))
    attributes = owners, attribute_columns(others)
    layout = header, width, places, name_place, [] if columns is None else places
    return _native.points_from_array(np.ascontiguousarray(coordinates), row_names, attributes, layout)


def _has_no_rows(points: Any) -> bool:
    """A night may bring no points."""
    return bool(points.shape[:1] == (0,)) if hasattr(points, "shape") else isinstance(points, list) and not points


def _is_named_by_index(frame: pd.DataFrame) -> bool:
    """Numbers with no name may be what a filter left of the rows, so a column of names comes before them."""
    return frame.index.name is not None or frame.index.dtype.kind not in "iu"


def _choose_columns(
    table: AnyFrame,
    frame: pd.DataFrame,
    given: Sequence[Hashable] | None,
    store: _native.Source | None,
    *,
    may_have_names: bool,
) -> tuple[int | None, list[int]]:
    """Return the place of the names, and those of the coordinates."""
    if given is None:
        return _guess_columns(table, frame, store, may_have_names=may_have_names, warns=True)
    places = [table.place_of(label) for label in given]
    if not may_have_names or len(set(places)) == frame.shape[1]:
        return None, places
    name_place, _ = _guess_columns(table, frame, store, may_have_names=True, warns=False)
    return None if name_place in places else name_place, places


def _guess_columns(
    table: AnyFrame, frame: pd.DataFrame, store: _native.Source | None, *, may_have_names: bool, warns: bool
) -> tuple[int | None, list[int]]:
    """Return the same by the rules for a file. Truth values and categories count as words there."""
    if frame.empty:
        raise InputError(f"the data frame has no points, and the shape {frame.shape}")
    row_count = max(20, min(_ROWS_FOR_A_GUESS, _CELLS_FOR_A_GUESS // frame.shape[1]))
    values = frame.iloc[:row_count].astype(object).to_numpy()
    labels = list(map(str, frame.columns))

    def guess(are_classes: list[bool]) -> tuple[int | None, list[int]]:
        cells = [list(map(_as_text, row, are_classes)) for row in values]
        return _native.guess_point_columns(labels, cells, may_have_names, warns, store)

    categories = [table.is_categorical(place) for place in range(len(labels))]
    truths = [pd.api.types.infer_dtype(column[pd.notna(column)]) == "boolean" for column in values.T]
    try:
        name_place, places = guess([category or truth for category, truth in zip(categories, truths, strict=True)])
    except InputError:
        # With no other numbers, as in a table of which species is at which site, they are all there is to go by.
        return guess(categories if any(truths) else [False] * len(labels))
    if warns and sum(truths) > len(places):
        warn(
            f"{sum(truths)} columns of true and false were left out, and only {len(places)} of numbers taken; to take "
            "them too, pass columns=..."
        )
    return name_place, places


def _as_text(value: object, is_a_class: bool) -> str:
    cell = cell_of(value)
    if cell is None:
        return ""
    return f"class {cell}" if is_a_class and not pd.isna(cell) else str(cell)


def _as_numbers(frame: pd.DataFrame) -> pd.DataFrame:
    """Convert the columns that hold numbers as text or as objects, as one bad cell in a CSV makes them."""
    converted = frame.copy(deep=False)
    for place in (place for place, dtype in enumerate(frame.dtypes) if dtype.kind not in "iufbc"):
        cells = frame.iloc[:, place].astype(object)
        numbers = pd.to_numeric(cells, errors="coerce").astype(np.float64)
        if numbers.isna().any():
            row = numbers.isna().to_numpy().argmax()
            raise InputError(f"row {row} of the column {cells.name!r} has {cells.iloc[row]!r}, expected a number")
        converted.isetitem(place, numbers.to_numpy())
    return converted


def _as_floats(points: Any) -> np.ndarray:
    """A missing value becomes NaN, which the library refuses with its row and column."""
    try:
        if isinstance(points, pd.DataFrame):
            floats = points.to_numpy(np.float64, na_value=np.nan)
        else:
            floats = np.ma.filled(np.ma.asarray(points).astype(np.float64, casting="same_kind", copy=False), np.nan)
    except (TypeError, ValueError) as error:
        raise InputError(f"the coordinates of points must be real numbers: {error}") from None
    if floats.ndim != 2 or floats.size == 0:
        raise InputError(f"points need a row each and a column of numbers or more, and have the shape {floats.shape}")
    return np.asarray(floats)
