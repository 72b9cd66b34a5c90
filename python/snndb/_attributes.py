"""Attributes of nodes from a frame, a Series or a dict."""

from collections.abc import Hashable, Mapping
from typing import Any

import numpy as np
import pandas as pd

from ._errors import InputError, UsageError
from ._frames import AnyFrame, Cell, attribute_columns
from ._names import name_of_each_row


def attributes_of(
    table: Any, node: Hashable | None, key: str | None
) -> tuple[list[str], list[tuple[str, list[Cell | None]]]]:
    """Return the name of each row's node, and each key with a value for each row."""
    ids, values = _ids_and_values(table, node, key)
    names, columns = name_of_each_row(ids, "the nodes"), attribute_columns(values)
    keys = [key for key, _ in columns]
    if not keys or len(set(keys)) < len(keys):
        raise InputError(f"attributes need columns of different names beside the nodes, and these are {keys}")
    if len(set(names)) < len(names):
        for column_key, cells in columns:
            _require_one_value_each(names, column_key, cells)
    return names, columns


def _require_one_value_each(names: list[str], key: str, cells: list[Cell | None]) -> None:
    first: dict[str, Cell] = {}
    for row, (name, cell) in enumerate(zip(names, cells, strict=True)):
        if cell is not None and not pd.isna(cell) and first.setdefault(name, cell) != cell:
            raise InputError(f"row {row}: {name!r} has an earlier row with another value under {key!r}")


def _ids_and_values(table: Any, node: Hashable | None, key: str | None) -> tuple["pd.Series[Any]", pd.DataFrame]:
    if isinstance(table, Mapping):
        table = pd.Series(list(table.values()), pd.Index(list(table), dtype=object, tupleize_cols=False), dtype=object)
    if isinstance(table, list | np.ndarray) and np.ndim(table) == 1 and AnyFrame.of(table) is None:
        table = pd.Series(table)
    if isinstance(table, pd.Series):
        if key is None and table.name is None:
            raise UsageError("pass key, which names the attribute")
        return table.index.to_series(), table.to_frame(table.name if key is None else key)
    any_frame = AnyFrame.of(table)
    if any_frame is None or key is not None:
        raise UsageError(
            "attributes come from a file, a frame, a Series, a dict or a list, and key does not go with a frame"
        )
    frame = any_frame.to_pandas()
    if node is None:
        node = next((label for label in frame.columns if str(label).lower() == "node"), None)
    if (node is None and _is_indexed_by_nodes(frame)) or (node is not None and node == frame.index.name):
        return frame.index.to_series(), frame
    place = 0 if node is None else any_frame.place_of(node)
    return frame.iloc[:, place], frame.iloc[:, [other for other in range(frame.shape[1]) if other != place]]


def _is_indexed_by_nodes(frame: pd.DataFrame) -> bool:
    """Otherwise they are in the first column. An index of numbers may as well be what a filter left of the rows."""
    if frame.index.name is not None or pd.api.types.infer_dtype(frame.index) == "string" or frame.shape[1] < 2:
        return True
    first = frame.iloc[:, 0]
    may_be_a_figure = first.dtype.kind in "iuf" and not frame.index.equals(pd.RangeIndex(len(frame)))
    may_be_a_class = 2 * first.astype(str).nunique() < len(frame)
    if may_be_a_figure or may_be_a_class:
        raise InputError(
            f"the nodes may be in the index or in the column {frame.columns[0]!r}; pass node={frame.columns[0]!r}, "
            "or give the index a name, as by rename_axis('node')"
        )
    return False
