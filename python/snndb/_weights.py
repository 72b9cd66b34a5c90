"""The input weights of links in memory, from which strengths are made."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from . import _native
from ._errors import InputError, UsageError
from ._frames import AnyFrame

# A number for each link, and what their column or attribute is called.
Weights: TypeAlias = tuple[NDArray[np.float64], str | None]


@dataclass
class WeightChoice:
    """Which column or attribute is the weight."""

    given: Hashable | None
    # What it was called when the store that the links are for was imported.
    imported: str | None
    drops_signs: bool

    def place_among(self, labels: Sequence[Hashable], origin: str) -> int:
        """Return that of the label that was given, or that has a known name, or is the only one."""
        if self.given is not None:
            if self.given not in labels:
                raise UsageError(f"{origin} has no weights called {self.given!r}; it has {list(labels)}")
            return labels.index(self.given)
        # What `to_networkx` and `to_igraph` call the weight is the count of shared neighbours.
        if "snn" in labels and "strength" in labels:
            return labels.index("strength")
        place = _native.guess_weight_column(list(map(str, labels)), self.imported, self.drops_signs)
        if place is None and self.imported is not None:
            raise UsageError(
                f"{origin} has no weights called {self.imported!r}, as those of the import were; pass one of "
                f"{list(labels)} as weight=..."
            )
        if place is None and len(labels) != 1:
            remedy = f"pass one of {list(labels)} as weight=..., or " if labels else ""
            raise UsageError(f'{origin} has no weights that are known as such; {remedy}pass strength="count"')
        return place or 0

    def of_frame(self, frame: AnyFrame, ends: Sequence[int]) -> Weights:
        """Return them from one of the columns that are not the ends."""
        others = [place for place in range(len(frame.labels)) if place not in ends]
        place = others[self.place_among([frame.labels[place] for place in others], "the data frame")]
        return as_weights(frame.to_pandas([place]).iloc[:, 0], "the data frame", frame.labels[place])


def as_weights(values: Iterable[Any], origin: str, label: Hashable | None = None, ends: Iterable[Any] = ()) -> Weights:
    """Fail at the first that is no finite number, and name it by its `ends` or else by its row."""
    column = values if isinstance(values, pd.Series) else pd.Series(values, copy=False)
    if column.dtype.kind in "mMc":
        raise InputError(f"the weights of {origin} are of the type {column.dtype}, expected real numbers")
    as_numbers = pd.to_numeric(column if column.dtype.kind in "biuf" else column.astype(object), errors="coerce")
    numbers = as_numbers.to_numpy(np.float64, na_value=np.nan)
    if not (is_finite := np.isfinite(numbers)).all():
        row = int(np.argmin(is_finite))
        where = f"the edge {each[row]!r}" if (each := list(ends)) else f"row {row}"
        raise InputError(f"{origin}, {where}: found {column.iloc[row]}, expected a finite number as the weight")
    return numbers, label if isinstance(label, str) else None
