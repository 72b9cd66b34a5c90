"""Points from an array, a sparse matrix, a frame or an AnnData."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from . import _native
from ._anndata import is_anndata, matrix_of
from ._errors import InputError, UsageError, note, warn
from ._frames import AnyFrame, attribute_columns, cell_of, is_instance
from ._names import name_of_each_row

_ROWS_FOR_A_GUESS = 2000
# A wide frame gives fewer rows, since each cell is turned into text.
_CELLS_FOR_A_GUESS = 200_000
_LISTS = (list, tuple, np.ndarray)


@dataclass
class Rows:
    """What the caller knows the points by, in the order in which they were given."""

    index: "pd.Index[Any]"
    # None if they go by their rows, from 0.
    names: list[str] | None

    def each_name(self) -> list[str]:
        """Return the name of each point's node."""
        return self.names or list(map(str, range(len(self.index))))


def rows_named(names: Iterable[Hashable] | None, count: int, index: "pd.Index[Any] | None" = None) -> Rows:
    """`index` is that of the frame that holds the points, if one does."""
    if names is None:
        return Rows(pd.RangeIndex(count) if index is None else index, None)
    listed = list(names)
    if len(listed) != count:
        raise UsageError(f"there are {count} points and {len(listed)} names")
    if index is None and isinstance(names, pd.Series):
        index = names.index
    elif index is None:
        index = names if isinstance(names, pd.Index) else pd.Index(listed, tupleize_cols=False)
    return Rows(index, name_of_each_row(pd.Series(listed, dtype=object), "the names"))


@dataclass
class _Table:
    """The coordinates, and where they stood."""

    coordinates: NDArray[np.float64]
    # The column of each dimension.
    places: list[int]
    width: int
    header: list[str] = field(default_factory=list)
    name_place: int | None = None
    names: Iterable[Hashable] | None = None
    index: "pd.Index[Any] | None" = None
    attributes: pd.DataFrame = field(default_factory=pd.DataFrame)


def points_of(
    points: Any,
    names: Iterable[Hashable] | None = None,
    columns: Sequence[Hashable] | None = None,
    store: _native.Source | None = None,
    rep: str | None = None,
) -> tuple[_native.HeldPoints, Rows]:
    """Take the coordinates, the names and the attributes. New points for a `store` take the columns of its import."""
    if store and _has_no_rows(points):
        return _native.points_from_array(np.zeros((0, 1)), None, ([], []), ([], 1, [0], None, [])), rows_named(None, 0)
    if isinstance(points, pd.Series) or is_instance(points, "polars", "Series"):
        points = points.to_frame() if _has_lists(points[:1]) else points
    if is_anndata(points):
        table = _of_array(matrix_of(points, rep), columns, store)
        table.names = table.index = pd.Index(points.obs_names)
        table.attributes = getattr(points, "obs", table.attributes)
    elif rep is not None:
        raise UsageError("rep names a matrix of an AnnData, and this is none")
    elif frame := AnyFrame.of(points):
        table = _of_frame(frame, columns, store, may_have_names=names is None)
    else:
        table = _of_array(points, columns, store)

    rows = rows_named(table.names if names is None else names, len(table.coordinates), table.index)
    attributes = rows.each_name() if table.attributes.shape[1] else [], attribute_columns(table.attributes)
    chosen = [] if columns is None else list(dict.fromkeys(table.places))
    layout = table.header, table.width, table.places, table.name_place, chosen
    return _native.points_from_array(np.ascontiguousarray(table.coordinates), rows.names, attributes, layout), rows


class _NoSuchColumn(UsageError, IndexError):
    """Callers may catch it as the error of NumPy's indexing."""


def _of_array(points: Any, columns: Sequence[Hashable] | None, store: _native.Source | None) -> _Table:
    coordinates = _as_floats(points.toarray() if is_instance(points, "scipy.sparse", "sparray", "spmatrix") else points)
    width = coordinates.shape[1]
    wanted = _native.imported_columns(store, width) if columns is None and store else columns
    if wanted is None:
        return _Table(coordinates, list(range(width)), width)
    try:
        places = np.arange(width)[np.asarray(wanted)].tolist()
    except IndexError:
        raise _NoSuchColumn(f"the points have the columns 0 to {width - 1}, and not all of {wanted!r:.60}") from None
    return _Table(coordinates[:, places], places, width)


def _of_frame(
    table: AnyFrame, columns: Sequence[Hashable] | None, store: _native.Source | None, *, may_have_names: bool
) -> _Table:
    frame = table.to_pandas()
    names: pd.Series[Any] | pd.Index[Any] | None = None
    name_place, places = _choose_columns(
        table, frame, columns, store, may_have_names=may_have_names and not _is_named_by_index(frame)
    )
    if name_place is not None:
        names = frame.iloc[:, name_place]
        note(f"the column {frame.columns[name_place]!r} names the points")
    elif _is_named_by_index(frame) or not frame.index.equals(pd.RangeIndex(len(frame))):
        names = frame.index
    taken = {name_place, *places}
    others = frame.iloc[:, [place for place in range(frame.shape[1]) if place not in taken]]
    if others.shape[1] > 0:
        note(f"the columns {list(others.columns)} are no coordinates, and were kept as attributes")
    coordinates, places = _coordinates_in(frame, places)
    return _Table(
        coordinates, places, frame.shape[1], list(map(str, frame.columns)), name_place, names, frame.index, others
    )


def _coordinates_in(frame: pd.DataFrame, places: list[int]) -> tuple[NDArray[np.float64], list[int]]:
    """Return them with the column of each dimension. A column of vectors gives several."""
    chosen = frame.iloc[:, places]
    are_vectors = [
        dtype.kind not in "iufbc" and _has_vectors(chosen.iloc[:1, at]) for at, dtype in enumerate(chosen.dtypes)
    ]
    if not any(are_vectors):
        return _as_floats(_as_numbers(chosen)), places
    blocks = [
        _as_vectors(chosen.iloc[:, at]) if is_of_vectors else _as_floats(_as_numbers(chosen.iloc[:, [at]]))
        for at, is_of_vectors in enumerate(are_vectors)
    ]
    return np.hstack(blocks), np.repeat(places, [block.shape[1] for block in blocks]).tolist()


def _has_lists(cells: Iterable[object]) -> bool:
    return any(isinstance(cell, _LISTS) or is_instance(cell, "polars", "Series") for cell in cells)


def _has_vectors(cells: "pd.Series[Any]") -> bool:
    as_text = (_native.numbers_in_cell(cell) for cell in cells if isinstance(cell, str))
    return _has_lists(cells) or any(numbers is not None and len(numbers) > 1 for numbers in as_text)


def _as_vectors(column: "pd.Series[Any]") -> NDArray[np.float64]:
    """Each cell is a list, or spells one, as after read_csv."""
    vectors: list[Any] = [_native.numbers_in_cell(cell) if isinstance(cell, str) else cell for cell in column]
    for row, vector in enumerate(vectors):
        if not isinstance(vector, _LISTS) or len(vector) != len(vectors[0]):
            raise InputError(
                f"row {row} of the column {column.name!r} has {column.iloc[row]!r:.60}, expected a list of numbers as "
                "long as in the other rows"
            )
    return _as_floats(np.array(vectors))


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
    # Only the names are left to guess, so the vectors that were given must not be in doubt.
    stand_in = frame.copy(deep=False)
    for place in places:
        if _has_vectors(frame.iloc[:1, place]):
            stand_in.isetitem(place, np.full(len(frame), 0.5))
    name_place, _ = _guess_columns(table, stand_in, store, may_have_names=True, warns=False)
    return None if name_place in places else name_place, places


def _guess_columns(
    table: AnyFrame, frame: pd.DataFrame, store: _native.Source | None, *, may_have_names: bool, warns: bool
) -> tuple[int | None, list[int]]:
    """Return the same by the rules for a file. Truth values and categories count as words there."""
    if frame.empty:
        raise InputError(f"the data frame has no points, and the shape {frame.shape}")
    cells_in_a_row = sum(len(cell) if isinstance(cell, _LISTS) else 1 for cell in frame.iloc[0])
    row_count = max(20, min(_ROWS_FOR_A_GUESS, _CELLS_FOR_A_GUESS // max(1, cells_in_a_row)))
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
    if isinstance(value, _LISTS):
        return str(value.tolist() if isinstance(value, np.ndarray) else list(value))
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


def _as_floats(points: Any) -> NDArray[np.float64]:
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
