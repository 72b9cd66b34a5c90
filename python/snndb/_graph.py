"""A graph in memory."""

import os
import shutil
import tempfile
import weakref
from collections.abc import Hashable, Iterable, Sequence
from pathlib import Path
from threading import Lock
from typing import TYPE_CHECKING, Any, NoReturn, Self, Unpack

import pandas as pd

from . import _native
from ._links import links_of
from ._neighbors import links_of_lists
from ._options import FilePath, ListMetric, Metric, ReadOptions, StrengthRule, require_count
from ._points import Rows, points_of
from ._queries import Queries
from ._store import Store


class Graph(Queries):
    """A graph in memory, with the shared neighbours of each edge counted. It never changes.

    Args:
        edges: a pandas or Polars frame, an Arrow table, an array of two columns, a square scipy sparse matrix, a
            networkx or igraph graph, any iterable of pairs, or the path of a graph file.
        source: the label of a frame's column of sources. Left out, the two are chosen as for a file.
        target: that of its targets.
        undirected: take each pair as a link each way. Weights and clusters are the same either way.
        two_mode: keep sources and targets apart, as `userId:1` and `movieId:1`.
        strength: keep a number for each edge: the largest of the weights of its rows, their sum, or how many rows it
            has. A matrix has a row for each stored entry, and an array or a list has the weights third.
        weight: the column or attribute of those weights. Left out, it is one with a name such as "weight", or the only
            other one.
        abs_weight: drop their signs.
    """

    def __init__(
        self,
        edges: Any,
        source: Hashable | None = None,
        target: Hashable | None = None,
        *,
        undirected: bool = False,
        two_mode: bool = False,
        strength: StrengthRule | None = None,
        weight: Hashable | None = None,
        abs_weight: bool = False,
    ) -> None:
        self._weigh(links_of(edges, source, target, undirected, two_mode, strength, weight, abs_weight))

    @classmethod
    def from_points(
        cls,
        points: Any,
        k: int = 20,
        *,
        metric: Metric = "euclidean",
        standardize: bool = False,
        approximate: bool = False,
        names: Iterable[Hashable] | None = None,
        columns: Sequence[Hashable] | None = None,
        rep: str | None = None,
    ) -> Self:
        """Link each point to its `k` nearest others.

        Args:
            points: an array, a sparse matrix, a frame or an AnnData, with a row for each point. A frame may have a
                vector in each cell of one column.
            k: how many nearest others.
            metric: the distance. With "precomputed", `points` is a square table of distances.
            standardize: first give each column a mean of 0 and a standard deviation of 1.
            approximate: search far faster among many points in many dimensions, and miss a few neighbours.
            names: one for each point. The default is a pandas index that has a name or is not of integers, else a
                column of names, else the index or the rows from 0.
            columns: those that hold the coordinates. The default is those of numbers, less a frame's ids and
                classes, as for a file. A frame's other columns are kept as attributes.
            rep: the key of an AnnData's `obsm` that holds the coordinates, or "X". The default is "X_pca" if it has
                that.
        """
        require_count(1, k=k)
        options: dict[str, object] = {"k": k, "metric": metric, "standardize": standardize, "approximate": approximate}
        if (
            metric == "precomputed"
            and columns is None
            and isinstance(points, pd.DataFrame)
            and len(set(points.shape)) == 1
        ):
            # They are named for points, so their names say nothing of what they hold.
            columns = list(points.columns)
        held, rows = points_of(points, names, columns, rep=rep)
        return cls._of_links(_native.links_from_points(held, options | {"points": True}), rows)

    @classmethod
    def from_neighbors(
        cls,
        indices: Any,
        distances: Any = None,
        *,
        metric: ListMetric = "euclidean",
        names: Iterable[Hashable] | None = None,
    ) -> Self:
        """Link each point to the neighbours that another library found. The groups are those of `from_points`.

        Args:
            indices: for each point, the rows of its neighbours from 0, with or without its own. -1 fills a short list.
                Or a square sparse matrix of the distances, as scanpy's `obsp["distances"]`.
            distances: the distance to each of those.
            metric: what the distances are, from which densities are judged. faiss gives "sqeuclidean".
            names: one for each point. The default is the rows from 0.
        """
        return cls._of_links(*links_of_lists(indices, distances, metric, names))

    @classmethod
    def _of_links(cls, links: _native.Links, rows: Rows | None = None) -> Self:
        graph = cls.__new__(cls)
        graph._weigh(links)
        graph._rows = rows
        return graph

    def _weigh(self, links: _native.Links) -> None:
        self._weighted = _native.weigh(links)
        # By process, since after a fork either may end first, and take its store with it.
        self._temporary_stores: dict[int, Store] = {}
        self._lock = Lock()

    def __reduce__(self) -> NoReturn:
        raise TypeError("a Graph cannot be pickled or copied; save() makes a Store of it, which can")

    @property
    def _source(self) -> _native.Source:
        return self._weighted

    @property
    def _source_for_sql(self) -> _native.Source:
        with self._lock:
            process = os.getpid()
            if process not in self._temporary_stores:
                folder = Path(tempfile.mkdtemp(prefix="snndb-"))
                weakref.finalize(self, _remove_own_folder, folder, process)
                self._temporary_stores[process] = self.save(folder / "graph.db")
            return self._temporary_stores[process]._source

    @property
    def _title(self) -> str:
        return "Graph"

    def save(self, path: FilePath, *, replace: bool = False) -> Store:
        """Keep the graph in a new store, as `snndb import` does, and return that.

        With `replace`, a store that is there gets this graph, and keeps its attributes, its kept results and your own
        tables. A file that is no store is never overwritten.
        """
        _native.save(self._weighted, path, replace)
        return Store(path)

    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> NoReturn:
            is_of_a_store = not name.startswith("_") and hasattr(Store, name)
            advice = "; a Graph never changes, but the Store that save() makes of it has that" if is_of_a_store else ""
            raise AttributeError(f"'Graph' object has no attribute {name!r}{advice}")

    def __repr__(self) -> str:
        nodes, edges = _native.size(self._weighted)
        return f"<snndb.Graph of {nodes:,} nodes and {edges:,} edges>"


def _remove_own_folder(folder: Path, owner: int) -> None:
    if os.getpid() == owner:
        shutil.rmtree(folder, ignore_errors=True)


def read(path: FilePath, *more: FilePath, **options: Unpack[ReadOptions]) -> Graph:
    """Read one or more graph files, in any format that the command line takes, into one graph.

    The keywords are its flags for reading, such as `source="from"`, `min_weight=0.7` or `points=True`.
    """
    return Graph._of_links(_native.links_from_files([path, *more], dict(options), None))
