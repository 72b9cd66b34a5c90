"""Between data frames and the native module's columns."""

import sys
from collections.abc import Hashable, Sequence
from typing import Any

import numpy as np
import pandas as pd

from ._errors import UsageError, warn

Cell = int | float | str
_COLLECTIONS = (list, tuple, dict, set, np.ndarray)


def to_frame(answer: tuple[list[tuple[str, Any]], list[tuple[str, Any]]]) -> pd.DataFrame:
    """Return an answer as a frame, which takes over its arrays and has its figures in `attrs`."""
    table, figures = answer
    # By place, since two columns of a query may share a name.
    frame = pd.DataFrame({place: _column(values) for place, (_, values) in enumerate(table)}, copy=False)
    frame.columns = pd.Index([name for name, _ in table])
    frame.attrs.update(figures)
    return frame


def with_gaps(numbers: "pd.Series[Any]") -> "pd.Series[Any]":
    """Numbers of groups and their sizes start at 1, so an answer has 0 where one is missing."""
    return numbers.astype("Int64").mask(numbers == 0)


def _column(values: Any) -> Any:
    if isinstance(values, tuple):
        codes, texts = values
        return pd.Series(texts, dtype=str).array.take(codes)
    if not isinstance(values, list):
        return values
    kind = pd.api.types.infer_dtype(values, skipna=True)
    if kind == "integer":
        return pd.array(values, dtype="Int64") if None in values else np.array(values, np.int64)
    return pd.Series(values, dtype=None if kind in ("floating", "string") else object)


def cell_of(value: object) -> Cell | None:
    """Return a value as SQLite can hold it, or None for one that is missing or is no single value."""
    if isinstance(value, np.generic) and not isinstance(value, np.datetime64 | np.timedelta64):
        value = value.item()
    if value is None or value is pd.NA or value is pd.NaT or isinstance(value, _COLLECTIONS):
        return None
    if isinstance(value, int):
        # As a float it would lose digits.
        return int(value) if -(2**63) <= value < 2**63 else str(value)
    return value if isinstance(value, float | str) else str(value)


def attribute_columns(frame: pd.DataFrame) -> list[tuple[str, list[Cell | None]]]:
    """Return each column's key and values."""
    return [attribute_column(key, column.tolist()) for key, column in frame.items()]


def attribute_column(key: Hashable, values: list[Any]) -> tuple[str, list[Cell | None]]:
    """Return the key and the values as they are kept, and warn of those that cannot be."""
    if any(issubclass(kind, _COLLECTIONS) for kind in set(map(type, values))):
        warn(f"left out the values under {key!r} that are lists or the like")
    return str(key), list(map(cell_of, values))


def is_instance(data: object, module: str, *classes: str) -> bool:
    """Test for an optional package's class without importing it: who has an instance has done that."""
    imported = sys.modules.get(module)
    return imported is not None and isinstance(data, tuple(getattr(imported, name) for name in classes))


class AnyFrame:
    """A pandas or Polars frame or an Arrow table, whose columns are converted only as they are needed."""

    def __init__(self, data: Any) -> None:
        self.data = data
        self.is_arrow = is_instance(data, "pyarrow", "Table")
        self.labels: list[Hashable] = list(data.column_names if self.is_arrow else data.columns)

    @staticmethod
    def of(data: Any) -> "AnyFrame | None":
        """Return None for anything that is no table."""
        if isinstance(data, pd.DataFrame) or is_instance(data, "polars", "DataFrame"):
            return AnyFrame(data)
        if is_instance(data, "polars", "LazyFrame"):
            return AnyFrame(data.collect())
        if isinstance(data, np.ndarray) and data.dtype.names:
            return AnyFrame(pd.DataFrame(data))
        is_one_column = isinstance(data, pd.Series) or is_instance(data, "polars", "Series")
        if hasattr(data, "__arrow_c_stream__") and not is_one_column:
            import pyarrow

            return AnyFrame(pyarrow.table(data))
        return None

    def with_named_index(self) -> "AnyFrame":
        """Return the frame with the named levels of a pandas index as its first columns, as after a groupby."""
        if not isinstance(self.data, pd.DataFrame):
            return self
        levels = [name for name in self.data.index.names if name is not None and name not in self.labels]
        return AnyFrame(self.data.reset_index(levels)) if levels else self

    def place_of(self, label: Hashable) -> int:
        """Return where the one column of that label is."""
        if self.labels.count(label) != 1:
            raise UsageError(f"there must be one column {label!r}, and the columns are {self.labels}")
        return self.labels.index(label)

    def is_categorical(self, place: int) -> bool:
        """Return whether the column's type says that its values are classes, even if they are numbers."""
        if isinstance(self.data, pd.DataFrame):
            dtype = self.data.iloc[:0, place].dtype
            if not isinstance(dtype, pd.ArrowDtype):
                return isinstance(dtype, pd.CategoricalDtype)
            return _is_dictionary(dtype.pyarrow_dtype)
        if self.is_arrow:
            return _is_dictionary(self.data.schema.field(place).type)
        import polars

        return self.data.to_series(place).dtype in (polars.Categorical, polars.Enum)

    def to_pandas(self, places: Sequence[int] | None = None, rows: int | None = None) -> pd.DataFrame:
        """Return those columns, or all, and so many of the first rows, or all. Integers stay integers."""
        places = list(range(len(self.labels)) if places is None else places)
        if isinstance(self.data, pd.DataFrame):
            return self.data.iloc[:rows, places]
        part = self.data.slice(0, rows)
        columns = [_from_arrow(part.column(at)) if self.is_arrow else _from_polars(part.to_series(at)) for at in places]
        frame = pd.DataFrame(dict(enumerate(columns)), copy=False)
        frame.columns = pd.Index([self.labels[place] for place in places])
        return frame


def _is_dictionary(arrow_type: Any) -> bool:
    import pyarrow

    return bool(pyarrow.types.is_dictionary(arrow_type))


def _from_arrow(column: Any) -> Any:
    import pyarrow

    if _is_dictionary(column.type):
        column = column.cast(column.type.value_type)
    # pandas cannot work on views.
    if str(column.type) == "string_view":
        column = column.cast(pyarrow.large_string())
    return pd.arrays.ArrowExtensionArray(column)


def _from_polars(column: Any) -> Any:
    """Polars' own conversion needs pyarrow, and turns integers into floats where one is missing."""
    import polars

    if column.dtype.is_integer() and not str(column.dtype).endswith("128"):
        return pd.arrays.IntegerArray(column.fill_null(0).to_numpy(), column.is_null().to_numpy())
    if column.dtype.is_integer() or column.dtype in (polars.String, polars.Categorical, polars.Enum):
        texts = column.cast(polars.String)
        distinct = texts.drop_nulls().unique()
        codes = texts.cast(polars.Enum(distinct)).to_physical().cast(polars.Int64).fill_null(-1)
        return pd.Categorical.from_codes(codes.to_numpy(), pd.Index(distinct.to_numpy(), dtype=object))
    if column.dtype.is_float():
        return column.to_numpy()
    return pd.Series(column.to_list(), dtype=object)
