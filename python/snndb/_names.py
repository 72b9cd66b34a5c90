"""Ids of any type as node names. None passes through a float, and a missing one is an error with its row."""

from collections.abc import Hashable, Iterable
from decimal import Decimal
from numbers import Integral
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ._errors import InputError

Codes = NDArray[np.uint32]


def name_of(value: object) -> str:
    """Return the name of the node that an id stands for."""
    if isinstance(value, str):
        # The text itself, where a member of an enum would print as its class and its name.
        return str.__str__(value)
    if isinstance(value, bool | np.bool_) or value is None or value is pd.NA:
        raise InputError(f"{value} is no id of a node")
    if isinstance(value, Integral):
        return str(int(value))
    if isinstance(value, float | np.floating):
        if not _are_exact_integers(np.array([value])).all():
            raise InputError(_refusal_of_float(value))
        return str(int(value))
    if isinstance(value, bytes):
        return value.decode()
    if isinstance(value, Decimal) and value.is_finite() and value == value.to_integral_value():
        return str(int(value))
    if isinstance(value, tuple):
        # Equal tuples must have one name, and numpy's numbers print with their type.
        return str(tuple(item.item() if isinstance(item, np.generic) else item for item in value))
    return str(value)


def names_of(ids: Iterable[object]) -> list[str]:
    """Return the names of nodes that are all different."""
    names = [name_of(value) for value in ids]
    if len(set(names)) < len(names):
        twice = pd.Index(names)[pd.Index(names).duplicated()][0]
        raise InputError(f"two nodes would both be named {twice!r}; give them different names")
    return names


def encode(column: "pd.Series[Any]", title: str) -> tuple[Codes, list[str] | None]:
    """Return a code for each row, and the names that codes stand for. Small integers stand for themselves."""
    is_missing = column.isna().to_numpy()
    if is_missing.any():
        raise InputError(f"row {is_missing.argmax()} of {title} has no id; drop such rows, or fill them in")
    if column.dtype.kind == "f":
        column = _as_integers(column, title)
    if column.dtype.kind in "iu":
        numbers = column.to_numpy()
        if len(numbers) == 0 or (numbers.min() >= 0 and numbers.max() < 2**31):
            return numbers.astype(np.uint32), None

    if column.dtype == object:
        _refuse_types_that_are_no_ids(column, title)
    codes, found = column.factorize()
    distinct = pd.Index(found, dtype=found.dtype)
    # pandas hashes a string only up to its first NUL.
    holds_python_strings = column.dtype == object or getattr(column.dtype, "storage", None) == "python"
    if holds_python_strings and (differs := distinct.to_numpy()[codes] != column.to_numpy()).any():
        raise InputError(f"row {differs.argmax()} of {title}, or one before it, has a NUL in its name")
    return codes.astype(np.uint32), _distinct_names(distinct, codes, title)


def name_of_each_row(column: "pd.Series[Any]", title: str) -> list[str]:
    """Return the names in a column of ids."""
    codes, names = encode(column, title)
    each_row: list[str] = (codes.astype(str) if names is None else np.array(names, object)[codes]).tolist()
    return each_row


def _refuse_types_that_are_no_ids(column: "pd.Series[Any]", title: str) -> None:
    """Before they are hashed, where True would pass for 1."""
    cells = column.to_numpy()
    for kind in set(map(type, cells)):
        if issubclass(kind, bool | np.bool_) or not issubclass(kind, Hashable):
            row = next(row for row, cell in enumerate(cells) if type(cell) is kind)
            raise InputError(f"row {row} of {title}: {cells[row]!r:.80} is no id of a node")


def _distinct_names(distinct: "pd.Index[Any]", codes: NDArray[np.intp], title: str) -> list[str]:
    if pd.api.types.infer_dtype(distinct) == "string":
        return distinct.tolist()
    names = []
    for code, value in enumerate(distinct.tolist()):
        try:
            names.append(name_of(value))
        except (InputError, UnicodeDecodeError) as error:
            raise InputError(f"row {(codes == code).argmax()} of {title}: {error}") from None
    return names


def _are_exact_integers(floats: NDArray[Any]) -> NDArray[np.bool_]:
    """From this size on, a float may be a neighbouring integer that was rounded."""
    first_inexact = 2.0 ** (np.finfo(floats.dtype).nmant + 1)
    return np.asarray((np.abs(floats) < first_inexact) & (floats == np.trunc(floats)))


def _as_integers(column: "pd.Series[Any]", title: str) -> "pd.Series[Any]":
    floats = column.to_numpy()
    is_exact = _are_exact_integers(floats)
    if not is_exact.all():
        row = is_exact.argmin()
        raise InputError(f"row {row} of {title}: {_refusal_of_float(floats[row])}")
    return pd.Series(floats.astype(np.int64))


def _refusal_of_float(value: object) -> str:
    return (
        f"the float {value} is no exact integer, and so no id; give ids as integers or as text, "
        "and points to Graph.from_points"
    )
