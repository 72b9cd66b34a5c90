"""Links from whatever holds them: a frame, an array, a sparse matrix, another library's graph, or any pairs."""

import os
from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from itertools import chain
from typing import Any

import numpy as np
import pandas as pd

from . import _native
from ._errors import InputError, UsageError, warn
from ._frames import AnyFrame, Cell, attribute_column, is_instance
from ._names import Codes, encode, names_of
from ._weights import WeightChoice, Weights, as_weights

# One more than the rules for tables look at, so that they know when there are more.
_ROWS_FOR_A_GUESS = 2001

End = tuple[Codes, list[str] | None, str | None]


@dataclass
class _Columns:
    origin: str
    source: End
    target: End
    weights: Weights | None
    is_undirected: bool = False
    attributes: tuple[list[str], list[tuple[str, list[Cell | None]]]] = field(default_factory=lambda: ([], []))


def links_of(
    data: Any,
    source: Hashable | None = None,
    target: Hashable | None = None,
    undirected: bool = False,
    two_mode: bool = False,
    strength: str | None = None,
    weight: Hashable | None = None,
    abs_weight: bool = False,
    imported_weight: str | None = None,
) -> _native.Links:
    """Return the links of anything that `Graph` takes."""
    needs_weights = strength not in (None, "count")
    if (weight is not None or abs_weight) and not needs_weights:
        raise UsageError('weight and abs_weight go with strength="max" or strength="sum" only')
    choice = WeightChoice(weight, imported_weight, abs_weight) if needs_weights else None
    options: dict[str, Any] = {"two_mode": two_mode, "strength": strength, "abs_weight": abs_weight}
    names_columns = source is not None or target is not None
    if isinstance(data, str | os.PathLike):
        options |= {"source": source, "target": target, "undirected": undirected, "weight": weight}
        return _native.links_from_files([data], options, None)
    if frame := AnyFrame.of(data):
        columns = _of_frame(frame, source, target, choice)
    elif names_columns:
        raise UsageError("source and target name the columns of a data frame or a file, and this is neither")
    elif is_instance(data, "networkx", "Graph"):
        columns = _of_networkx(data, choice)
    elif is_instance(data, "igraph", "Graph"):
        columns = _of_igraph(data, choice)
    elif weight is not None:
        raise UsageError("weight names a column or an attribute, and these links have neither")
    elif is_instance(data, "scipy.sparse", "sparray", "spmatrix"):
        columns = _of_matrix(data, two_mode, needs_weights)
    elif hasattr(data, "__array__") and not isinstance(data, pd.Series | pd.Index):
        columns = _of_array(data, strength)
    else:
        columns = _of_pairs(data, strength)
    if two_mode and columns.attributes[0]:
        raise UsageError("two_mode keeps two columns of ids apart, and this graph has one set of nodes")
    options["undirected"] = undirected or columns.is_undirected
    return _native.links_from_columns(
        columns.origin, columns.source, columns.target, columns.weights, columns.attributes, options
    )


def _of_frame(
    frame: AnyFrame, source: Hashable | None, target: Hashable | None, choice: WeightChoice | None
) -> _Columns:
    origin = "the data frame"
    if source is None and target is None and _has_the_same_labels_on_both_axes(frame):
        raise InputError(
            f"{origin} has the same labels on its rows and its columns; if it is an adjacency matrix, pass it as a "
            "scipy.sparse.csr_array; if each row is a link, pass source=..., target=..."
        )
    frame = frame.with_named_index()
    if len(frame.labels) < 2:
        raise InputError(f"{origin} needs a column of sources and one of targets, and has {frame.labels}")
    if source is None and target is None:
        first_rows = frame.to_pandas(rows=_ROWS_FOR_A_GUESS)
        csv = first_rows.set_axis(list(map(str, frame.labels)), axis="columns").to_csv(index=False)
        places = list(_native.guess_columns(origin, csv.replace("\0", " ")))
    elif source is not None and target is not None:
        places = [frame.place_of(source), frame.place_of(target)]
    elif len(frame.labels) == 2:
        place_of_source = 1 - frame.place_of(target) if source is None else frame.place_of(source)
        places = [place_of_source, 1 - place_of_source]
    else:
        raise UsageError("pass both source and target")
    if places[0] == places[1]:
        raise UsageError("the source and the target are the same column")

    def end(label: Hashable, column: "pd.Series[Any]") -> End:
        return *encode(column, f"column {label!r}"), label if isinstance(label, str) else None

    sources, targets = (end(label, column) for label, column in frame.to_pandas(places).items())
    return _Columns(origin, sources, targets, choice.of_frame(frame, places) if choice else None)


def _has_the_same_labels_on_both_axes(frame: AnyFrame) -> bool:
    """In any order, and as numbers or as text, since read_csv gives the one for rows and the other for columns."""
    if not isinstance(frame.data, pd.DataFrame) or frame.data.shape[0] != frame.data.shape[1]:
        return False
    rows, columns = frame.data.axes
    labels = set(map(str, columns))
    if labels == set(map(str, range(len(columns)))):
        # These are what pandas makes up, also for two links.
        return len(columns) > 2 and rows.equals(columns)
    return labels == set(map(str, rows))


def _has_weights(strength: str | None, width: int) -> bool:
    """Rows that are only counted may have weights too."""
    return width == 3 if strength == "count" else strength is not None


def _of_array(data: Any, strength: str | None) -> _Columns:
    array = data if isinstance(data, np.ma.MaskedArray) else np.asarray(data)
    has_weights = _has_weights(strength, array.shape[-1] if array.ndim else 0)
    if has_weights and (array.ndim != 2 or array.shape[1] != 3):
        raise InputError(f"an array of links with weights has three columns, and this one has the shape {array.shape}")
    if not has_weights and (array.ndim != 2 or array.shape[1] != 2):
        raise InputError(
            f"an array of links has two columns, and this one has the shape {array.shape}; for two rows pass array.T, "
            "for links with weights array[:, :2] or strength=..., and for an adjacency matrix "
            "scipy.sparse.csr_array(array); points go to Graph.from_points"
        )
    if array.dtype.kind in "SU":
        array = array.astype(object)
    array = array.astype(array.dtype.newbyteorder("="), copy=False)
    sources, targets = (encode(pd.Series(array[:, end], copy=False), f"column {end}") for end in (0, 1))
    weights = as_weights(array[:, 2], "the array") if has_weights and strength != "count" else None
    return _Columns("the array", (*sources, None), (*targets, None), weights)


def _of_pairs(data: Any, strength: str | None) -> _Columns:
    if isinstance(data, Mapping) and not is_instance(data, "networkx.classes.reportviews", "OutEdgeView"):
        raise InputError("a dict is no list of pairs; pass pandas.DataFrame(columns) or networkx.Graph(neighbours)")
    if strength in ("max", "sum") and is_instance(data, "networkx.classes.reportviews", "OutMultiEdgeView"):
        raise InputError("the edges of a multigraph come with their keys, and no weights; pass the graph itself")
    rows = list(data)
    has_weights = _has_weights(strength, len(rows[0]) if rows and _may_be_a_pair(type(rows[0])) else 0)
    width = 3 if has_weights else 2
    expected = "a source, a target and a weight" if has_weights else "a pair of a source and a target"
    if not all(map(_may_be_a_pair, set(map(type, rows)))) or not set(map(len, rows)) <= {width}:
        place = next(place for place, row in enumerate(rows) if not _may_be_a_pair(type(row)) or len(row) != width)
        raise InputError(f"row {place} is {rows[place]!r:.80}, expected {expected}")
    ids = np.fromiter(chain.from_iterable(rows), object, width * len(rows))
    sources = encode(pd.Series(ids[0::width], dtype=object), "the sources")
    targets = encode(pd.Series(ids[1::width], dtype=object), "the targets")
    weights = as_weights(ids[2::width], "the rows") if has_weights and strength != "count" else None
    is_undirected = is_instance(data, "networkx.classes.reportviews", "EdgeView")
    return _Columns("the pairs", (*sources, None), (*targets, None), weights, is_undirected)


def _may_be_a_pair(kind: type) -> bool:
    return hasattr(kind, "__len__") and not issubclass(kind, str | bytes | Mapping)


def _of_matrix(matrix: Any, two_mode: bool, has_weights: bool) -> _Columns:
    if matrix.ndim != 2 or (matrix.shape[0] != matrix.shape[1] and not two_mode):
        raise InputError(
            f"the matrix has the shape {matrix.shape}, and is not square; if rows and columns are two kinds of node, "
            "pass two_mode=True; points go to Graph.from_points"
        )
    entries = matrix.tocoo()
    # Blocks are padded with zeros that nobody stored.
    is_link = entries.data != 0 if matrix.format == "bsr" else slice(None)
    rows, columns = entries.row[is_link].astype(np.uint32), entries.col[is_link].astype(np.uint32)
    if zeros := np.count_nonzero((entries.data[is_link] == 0) & (rows != columns)):
        warn(f"{zeros} stored entries of the matrix are 0, and were read as links; its eliminate_zeros() drops them")
    row_names, column_names = (list(map(str, range(size))) for size in matrix.shape)
    cells = zip(map(int, rows), map(int, columns), strict=True)
    weights = as_weights(entries.data[is_link], "the matrix", ends=cells) if has_weights else None
    return _Columns("the matrix", (rows, row_names, None), (columns, column_names, None), weights)


def _of_graph(
    origin: str, names: list[str], ends: Any, weights: Weights | None, is_directed: bool, values: dict[Any, list[Any]]
) -> _Columns:
    """`ends` has the places of the nodes of one link after another."""
    codes = np.fromiter(ends, np.uint32)
    attributes = [attribute_column(key, column) for key, column in values.items()]
    sources, targets = codes[0::2].copy(), codes[1::2].copy()
    return _Columns(
        origin, (sources, names, None), (targets, names, None), weights, not is_directed, (names, attributes)
    )


def _of_networkx(graph: Any, choice: WeightChoice | None) -> _Columns:
    origin, weights = "the networkx graph", None
    if choice:
        labels = list(dict.fromkeys(key for *_, own in graph.edges(data=True) for key in own))
        label = labels[choice.place_among(labels, origin)]
        weights = as_weights([value for *_, value in graph.edges(data=label)], origin, label, graph.edges())
    place_of = {node: place for place, node in enumerate(graph)}
    ends = map(place_of.__getitem__, chain.from_iterable(graph.edges()))
    keys = dict.fromkeys(chain.from_iterable(graph.nodes.values()))
    values = {key: [own.get(key) for own in graph.nodes.values()] for key in keys}
    return _of_graph(origin, names_of(graph), ends, weights, graph.is_directed(), values)


def _of_igraph(graph: Any, choice: WeightChoice | None) -> _Columns:
    origin, edges, weights = "the igraph graph", graph.get_edgelist(), None
    if choice:
        labels = graph.es.attributes()
        label = labels[choice.place_among(labels, origin)]
        weights = as_weights(graph.es[label], origin, label, edges)
    values = {key: graph.vs[key] for key in graph.vs.attributes()}
    names = names_of(values.pop("name", range(graph.vcount())))
    return _of_graph(origin, names, chain.from_iterable(edges), weights, graph.is_directed(), values)
