"""Shared-nearest-neighbour weights and clusters of a graph, counted in parallel and kept in one SQLite file.

>>> import snndb
>>> graph = snndb.Graph([("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")])
>>> graph.cluster("a", tau=1)["node"].tolist()
['a', 'b', 'c']
"""

import importlib
import importlib.util
from typing import TYPE_CHECKING

from ._errors import (
    Error,
    InputError,
    LockedError,
    SnndbWarning,
    StoreError,
    TooLargeError,
    UnknownNameError,
    UsageError,
)
from ._native import VERSION

__version__: str = VERSION

# SNNClustering is left out, so that `from snndb import *` does not need scikit-learn, and `open`, so that it
# does not hide Python's own.
__all__ = [
    "Error",
    "Graph",
    "InputError",
    "LockedError",
    "ReadOptions",
    "Report",
    "SnndbWarning",
    "Store",
    "StoreError",
    "TooLargeError",
    "UnknownNameError",
    "UsageError",
    "read",
]

# These are imported when they are first used, since the command needs none of them and pandas is slow to load.
_MODULE_OF = {
    "Graph": "_graph",
    "read": "_graph",
    "Store": "_store",
    "open": "_store",
    "ReadOptions": "_options",
    "Report": "_report",
    "SNNClustering": "_clustering",
}

if TYPE_CHECKING:
    from ._clustering import SNNClustering as SNNClustering
    from ._graph import Graph, read
    from ._options import ReadOptions
    from ._report import Report
    from ._store import Store
    from ._store import open as open
else:

    def __getattr__(name: str) -> object:
        if name not in _MODULE_OF:
            raise AttributeError(f"module 'snndb' has no attribute {name!r}")
        return getattr(importlib.import_module(f".{_MODULE_OF[name]}", __name__), name)

    def __dir__() -> list[str]:
        can_cluster = importlib.util.find_spec("sklearn") is not None
        return [*__all__, "__version__", "open", *(["SNNClustering"] if can_cluster else [])]
