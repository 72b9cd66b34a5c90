"""A graph in a SQLite file."""

import os
import weakref
from collections.abc import Hashable, Iterable, Mapping
from pathlib import Path
from typing import Any, Self, Unpack

import pandas as pd

from . import _native
from ._attributes import attributes_of
from ._errors import UsageError, warn
from ._frames import AnyFrame, to_frame, with_gaps
from ._links import links_of
from ._names import name_of_each_row
from ._options import FilePath, PointFileOptions, ReadOptions, Score, TextOptions
from ._points import points_of
from ._queries import Queries, sql_values

_OPTIONS_FOR_ANY_LINKS = {"source", "target", "undirected", "two_mode", "strength", "weight", "abs_weight"}


class Store(Queries):
    """A graph with its weights and clusters in one SQLite file, which `snndb.open` and `Graph.save` return.

    Each call opens the file, sees one state of it, and is one transaction. Nothing is held between calls, so a store
    may be shared by threads, pickled, and left unclosed.
    """

    path: Path
    """Where the file is."""

    def __init__(self, path: FilePath, *, wait: float | None = None) -> None:
        self.path = Path(path).absolute()
        self._wait = wait
        self._opened: _native.Source | None = _native.open(self.path, wait)
        weakref.finalize(self, _native.close_idle_files)

    @property
    def _source(self) -> _native.Source:
        if self._opened is None:
            raise UsageError(f"the store {self.path} was closed; open it again")
        return self._opened

    @property
    def _source_for_sql(self) -> _native.Source:
        return self._source

    @property
    def _title(self) -> str:
        return self.path.name

    def add(self, edges: Any, *, index: bool | None = None, **options: Unpack[ReadOptions]) -> dict[str, int]:
        """Add nodes and links, recounting only the weights they touch.

        Args:
            edges: a `Graph`, or anything that one is made from. A file that is like the one which was
                imported is read the same way, and one with no edges changes nothing. Strengths are made
                and merged by the store's rule.
            index: rebuild the kept hierarchies, or set them aside. The default rebuilds them if that is quick.
            options: those of `snndb.read` for a file, and otherwise those of `Graph`. With `points=True` this is
                `add_points`.

        Returns:
            How many "nodes", "edges" and "links" are new, and how many links were there already, as "unchanged".
        """
        if options.get("points"):
            return _native.add_points(self._source, self._new_points(edges, None, dict(options)), index)
        return _native.update(self._source, "add", _batch(edges, options, self._source, is_to_add=True), index)

    def add_points(
        self,
        points: Any,
        *,
        names: Iterable[Hashable] | None = None,
        index: bool | None = None,
        **options: Unpack[PointFileOptions],
    ) -> dict[str, int]:
        """Add points. The links are then those that one import of all the points would give.

        Args:
            points: a file, or anything that `Graph.from_points` takes, with the columns of the import.
            names: as for `Graph.from_points`. Points with no names count on from the highest number.
            index: as for `add`.
            options: other `columns` than the import's, and how a file is spelled.

        Returns:
            How many "nodes" are new, what the "edges" and "links" have grown by, and as "relinked" how many of the
            other points have new neighbours.
        """
        return _native.add_points(self._source, self._new_points(points, names, dict(options)), index)

    def assign(
        self, points: Any, saved: str, *, names: Iterable[Hashable] | None = None, **options: Unpack[PointFileOptions]
    ) -> pd.DataFrame:
        """Return node, cluster and confidence for each new point, by the kept result `saved`. Nothing is added.

        The arguments are as for `add_points`, and the rows are in the order of the points. A point that lies in the
        noise around clusters has no cluster.
        """
        frame = to_frame(_native.assign(self._source, self._new_points(points, names, dict(options)), saved))
        if (frame["cluster"] == 0).any():
            frame["cluster"] = with_gaps(frame["cluster"])
        return frame

    def _new_points(self, points: Any, names: Iterable[Hashable] | None, options: dict[str, Any]) -> _native.HeldPoints:
        k, metric, standardize = (options.pop(keyword, None) for keyword in ("k", "metric", "standardize"))
        _native.require_linking_as_imported(self._source, k, metric, standardize)
        if isinstance(points, Queries):
            raise UsageError("these points are linked among themselves already; pass their coordinates")
        if not isinstance(points, str | os.PathLike):
            _refuse_file_options(options.keys() - {"points", "columns", "approximate", "rep"})
            return points_of(points, names, options.get("columns"), self._source, options.get("rep"))[0]
        if names is not None:
            raise UsageError("names are for an array or a frame; a file has them in a column")
        return _native.points_from_file(self._source, points, options | {"points": True})

    def remove(
        self, edges: Any, *, directed: bool = False, index: bool | None = None, **options: Unpack[ReadOptions]
    ) -> dict[str, int]:
        """Remove edges, or if `directed` only the links as listed. Nodes stay. Otherwise like `add`."""
        return _native.update(
            self._source,
            "remove_links" if directed else "remove",
            _batch(edges, options, self._source, is_to_add=False),
            index,
        )

    def remove_nodes(
        self, names: Any, *, node: str | int | None = None, index: bool | None = None, **options: Unpack[TextOptions]
    ) -> dict[str, int]:
        """Remove nodes with their links, attributes and memberships. Points that lose a neighbour take the next one.

        Args:
            names: a list, an array or a Series; or the `Path` of a file with one on each row. A `str` is one name.
            node: the file's column of names, if it is not the first.
            index: as for `add`.
            options: how a file is spelled.

        Returns:
            How many "nodes", "edges" and "links" went, and as "unmatched" how many of the names no node has.
        """
        if isinstance(names, os.PathLike):
            listed = _native.names_from_file(self._source, names, None if node is None else str(node), dict(options))
        elif AnyFrame.of(names):
            raise UsageError("pass the column of the frame that has the names, and not all of it")
        else:
            _refuse_file_options([*options, *(["node"] if node is not None else [])])
            each = names if isinstance(names, Iterable) and not isinstance(names, str | bytes) else [names]
            listed = name_of_each_row(pd.Series(list(each), dtype=object), "the names")
        removed = _native.remove_nodes(self._source, listed, index)
        if isinstance(names, str) and removed["unmatched"] and os.path.isfile(names):
            raise UsageError(f"no node is called {names!r}; for the names in that file, pass it as a Path")
        return removed

    def compute(self) -> None:
        """Count all weights from the stored links and bring everything up to date, as is needed after edits in SQL."""
        _native.compute(self._source)

    def index(self, by: Score | None = None, *, weights: bool = False, names: bool = False) -> None:
        """Store the hierarchy of clusters for a score, an index on the weights, or copies of long names for SQL.

        With no argument, restore the hierarchies that an update set aside.
        """
        _native.index(self._source, by, weights, names)

    def annotate(
        self, table: Any, node: Hashable | None = None, key: str | None = None, **options: Unpack[TextOptions]
    ) -> None:
        """Keep a table's columns as attributes of the nodes, and warn of names that match no node.

        Args:
            table: a frame or a file with a row for each node, or a Series or a dict with a value for each. A list or
                an array has one for each of the nodes 0, 1, 2 and so on, as points with no names are called.
            node: the column of the nodes. The default is one called node, else a pandas index that has a name or is
                of text, else the first column.
            key: the name of the values of a dict, a Series, a list, or a file with no header.
            options: how a file is spelled.
        """
        if isinstance(table, str | os.PathLike):
            column = None if node is None else str(node)
            unmatched = _native.annotate_from_file(self._source, table, column, key, dict(options))
        else:
            _refuse_file_options(options)
            unmatched = _native.annotate(self._source, attributes_of(table, node, key))
        if unmatched:
            warn(f"left out {len(unmatched)} name(s) that no node has, starting with {unmatched[:5]}")

    def sql(self, statements: str, parameters: Iterable[object] = (), *, write: bool = False) -> pd.DataFrame:
        """Run SQL on the views, with a value for each `?`, and return the rows of its last query.

        Columns called node, neighbor, source or target are typed as any columns of nodes. With `write`, the statements
        may change the store, and run as one transaction. An edit of the graph leaves the weights outdated until
        `compute` runs.
        """
        return to_frame(_native.sql(self._source, statements, sql_values(parameters), write))

    def close(self) -> None:
        """Refuse further calls. A `with` block does this as it ends."""
        self._opened = None
        _native.close_idle_files()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __getstate__(self) -> tuple[Path, float | None]:
        return self.path, self._wait

    def __setstate__(self, state: tuple[Path, float | None]) -> None:
        Store.__init__(self, state[0], wait=state[1])

    def __repr__(self) -> str:
        return f"<snndb.Store at {str(self.path)!r}>"


def open(path: FilePath, *, wait: float | None = None) -> Store:
    """Open a store. No file is created, and one that is no store is not changed.

    `wait` is how many seconds a call waits for another connection's lock: by default 600 to read, and 30 to write.
    """
    return Store(path, wait=wait)


def _refuse_file_options(keywords: Iterable[str]) -> None:
    if listed := ", ".join(sorted(keywords)):
        raise UsageError(f"{listed} would apply to a file, and this is none")


def _batch(
    edges: Any, options: Mapping[str, Any], store: _native.Source, *, is_to_add: bool
) -> _native.Links | _native.Source:
    if isinstance(edges, str | os.PathLike):
        return _native.links_from_files([edges], dict(options), (store, is_to_add))
    is_read = isinstance(edges, Queries)
    if idle := options.keys() - (set() if is_read else _OPTIONS_FOR_ANY_LINKS):
        reason = (
            "does not apply to a graph that is read already" if is_read else "would apply to a file, and this is none"
        )
        raise UsageError(f"{', '.join(sorted(idle))} {reason}")
    if isinstance(edges, Queries):
        return edges._source
    rule, imported_weight, abs_weight = _native.strengths_of(store) if is_to_add else (None, None, False)
    as_imported: dict[str, Any] = {"strength": rule, "abs_weight": abs_weight, "imported_weight": imported_weight}
    return links_of(edges, **(as_imported | dict(options)))
