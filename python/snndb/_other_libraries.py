"""A graph in memory as the objects of scipy, networkx and igraph, each imported only when it is asked for."""

from typing import Any

import numpy as np
import pandas as pd

from . import _native
from ._errors import UsageError
from ._frames import to_frame
from ._options import COLUMN_OF_SCORE


def _scores(edges: pd.DataFrame) -> dict[str, list[Any]]:
    """Both libraries look for one called weight."""
    scores = {str(column): edges[column].tolist() for column in edges.columns.drop(["source", "target"])}
    return {"weight": scores["snn"]} | scores


def _nodes(graph: _native.Source) -> tuple[list[Any], dict[str, dict[Any, Any]]]:
    """Return the names, and for each key of an attribute its values by name."""
    attributes: dict[str, dict[Any, Any]] = {}
    rows = to_frame(_native.attributes(graph))
    for node, key, value in zip(*(rows[column].tolist() for column in ("node", "key", "value")), strict=True):
        attributes.setdefault(key, {})[node] = value
    return to_frame(_native.nodes(graph, None))["node"].tolist(), attributes


def to_scipy(graph: _native.Source, by: str) -> Any:
    """Return a symmetric csr_array."""
    import scipy.sparse

    if by not in COLUMN_OF_SCORE:
        raise UsageError(f"{by!r} is not one of {', '.join(COLUMN_OF_SCORE)}")
    edges = to_frame(_native.edges_by_place(graph))
    size, _ = _native.size(graph)
    source, target, score = (edges[column].to_numpy() for column in ("source", "target", COLUMN_OF_SCORE[by]))
    both_ways = np.concatenate([source, target]), np.concatenate([target, source])
    return scipy.sparse.csr_array((np.concatenate([score, score]), both_ways), shape=(size, size))


def to_networkx(graph: _native.Source) -> Any:
    """Return an undirected networkx.Graph."""
    import networkx

    names, attributes = _nodes(graph)
    edges = to_frame(_native.edges(graph))
    scores = _scores(edges)
    scores_of_each = (dict(zip(scores, row, strict=True)) for row in zip(*scores.values(), strict=True))
    result: Any = networkx.Graph()
    result.add_nodes_from(names)
    result.add_edges_from(zip(edges["source"].tolist(), edges["target"].tolist(), scores_of_each, strict=True))
    for key, values in attributes.items():
        networkx.set_node_attributes(result, values, key)
    return result


def to_igraph(graph: _native.Source) -> Any:
    """Return an undirected igraph.Graph."""
    import igraph

    names, attributes = _nodes(graph)
    edges = to_frame(_native.edges_by_place(graph))
    # igraph takes an integer for a vertex's place, so names have to be text.
    columns: dict[str, list[Any]] = {"name": list(map(str, names))}
    for key, values in attributes.items():
        columns["name_attribute" if key == "name" else key] = list(map(values.get, names))
    ends = edges[["source", "target"]].to_numpy().tolist()
    return igraph.Graph(len(names), ends, vertex_attrs=columns, edge_attrs=_scores(edges))
