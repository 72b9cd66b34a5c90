"""The questions that a graph in memory and a store answer alike."""

import json
from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Mapping
from typing import Any, Literal, get_args

import pandas as pd

from . import _native, _other_libraries
from ._errors import UsageError
from ._frames import Cell, cell_of, to_frame, with_gaps
from ._names import name_of
from ._options import Basis, FilePath, Score, Similarity, Tau, Via, given_tau, part_of, require_count
from ._points import Rows
from ._report import Report


class Queries(ABC):
    """Each method is named after a command, and a frame has that command's columns and order of rows.

    Where every name in the graph is a plain integer that fits, columns of nodes are int64, and otherwise text. A
    node may be given either way. `by` is the score of an edge, and `tau` the least score that passes, or "auto"
    for the one whose clusters have the highest modularity.
    """

    # How the points were given, if they were in memory.
    _rows: Rows | None = None

    @property
    @abstractmethod
    def _source(self) -> _native.Source: ...

    @property
    @abstractmethod
    def _source_for_sql(self) -> _native.Source: ...

    @property
    @abstractmethod
    def _title(self) -> str: ...

    def info(self) -> dict[str, Any]:
        """Return the numbers of nodes, edges, links and triangles and so on, as `snndb info --json` does."""
        figures: dict[str, Any] = json.loads(_native.info(self._source))
        return figures

    def nodes(
        self, *, around: Hashable | None = None, saved: str | None = None, cluster: int | None = None
    ) -> pd.DataFrame:
        """Return node, degree, triangles and involvements, in name order. The keywords are as for `edges`."""
        return to_frame(_native.nodes(self._source, part_of(around, saved, cluster)))

    def edges(
        self,
        tau: Tau | None = None,
        by: Score = "count",
        *,
        around: Hashable | None = None,
        saved: str | None = None,
        cluster: int | None = None,
    ) -> pd.DataFrame:
        """Return source, target, snn, jaccard and cosine for each edge once, or for those that pass `tau`.

        With `around`, only those among that node and its neighbours. With `saved` and `cluster`, only those within that
        group of a kept result. The figures are still those of the whole graph. One that keeps strengths has a
        last column, strength.
        """
        if by not in get_args(Score):
            raise UsageError(f"{by!r} is not one of {', '.join(get_args(Score))}")
        part = part_of(around, saved, cluster)
        if tau is None and part is None:
            return to_frame(_native.edges(self._source))
        return to_frame(_native.some_edges(self._source, None if tau is None else (given_tau(tau), by), part))

    def links(
        self, *, around: Hashable | None = None, saved: str | None = None, cluster: int | None = None
    ) -> pd.DataFrame:
        """Return source and target for each link, in the direction that it was given. Keywords are as for `edges`."""
        return to_frame(_native.links(self._source, part_of(around, saved, cluster)))

    def attributes(self) -> pd.DataFrame:
        """Return node, key and value for each attribute of a node."""
        return to_frame(_native.attributes(self._source))

    def pairs(self, min_shared: int = 1, *, via: Via = "any", with_self: bool = False) -> pd.DataFrame:
        """Return source, target, shared and jaccard for all pairs that share neighbours, adjacent or not.

        `via` compares neighbours either way, targets of links, or their sources. `with_self` counts each node among
        its own.
        """
        require_count(1, min_shared=min_shared)
        return to_frame(_native.pairs(self._source, min_shared, via, with_self))

    def neighbors(self, node: Hashable, top: int | None = None, *, shared_with: Hashable | None = None) -> pd.DataFrame:
        """Return node, snn, jaccard and cosine for each edge of one node, heaviest first.

        With `shared_with`, only for the neighbours that this other node has too. Any strength is as for `edges`.
        """
        require_count(0, top=top)
        other = None if shared_with is None else name_of(shared_with)
        return to_frame(_native.neighbors(self._source, name_of(node), other, top))

    def similar(
        self,
        node: Hashable,
        top: int | None = None,
        *,
        via: Via = "any",
        by: Similarity | None = None,
        not_adjacent: bool = False,
    ) -> pd.DataFrame:
        """Return node, shared and adjacent for the nodes that share most neighbours with this one.

        The keywords are as for `most_similar`. With `by`, there is a last column, score.
        """
        require_count(0, top=top)
        return to_frame(_native.similar(self._source, name_of(node), by, via, top, not_adjacent))

    def most_similar(
        self, top: int = 10, *, via: Via = "any", by: Similarity = "count", not_adjacent: bool = False
    ) -> pd.DataFrame:
        """Return node, rank, other, shared, score and adjacent for each node's most similar others, ties in name order.

        Args:
            top: how many for each node.
            via: compare neighbours either way, targets of links, or their sources.
            by: the score. "adamic-adar" and "resource-allocation" give a rare shared neighbour more weight than a hub.
            not_adjacent: leave out each node's own neighbours.
        """
        require_count(0, top=top)
        return to_frame(_native.similar(self._source, None, by, via, top, not_adjacent))

    def mutual(self, top: int | None = None) -> pd.DataFrame:
        """Return node and involvements, ranking pages by their part in mutual links. The total is `attrs["total"]`."""
        require_count(0, top=top)
        return to_frame(_native.mutual(self._source, top))

    def sweep(self, by: Score = "count", step: float | None = None) -> pd.DataFrame:
        """Return tau, clusters, clustered, largest and modularity at each multiple of `step`.

        `attrs["best_tau"]` is the threshold that `tau="auto"` takes, which can lie between two rows.
        """
        return to_frame(_native.sweep(self._source, by, step))

    def cluster(self, node: Hashable, tau: Tau | None = None, by: Score = "count") -> pd.DataFrame:
        """Return the members of one node's cluster in the column node; there are none if it is in no cluster.

        Without `tau`, return tau_min, tau_max and size: the size of its cluster at every threshold.
        """
        if tau is None:
            return to_frame(_native.ladder(self._source, name_of(node), by))
        return to_frame(_native.cluster(self._source, name_of(node), given_tau(tau), by))

    def clusters(
        self,
        tau: Tau | None = None,
        by: Score = "count",
        *,
        min_size: int | None = None,
        all: bool = False,
        attach: bool = False,
        refine: bool = False,
        core: int | None = None,
        summary: bool = False,
        save: str | None = None,
        saved: str | None = None,
    ) -> pd.DataFrame:
        """Return node, cluster and size for every cluster at a threshold, numbered from 1 by falling size.

        `attrs` has the "tau" and the "modularity".

        Args:
            tau: the threshold. It is needed unless `saved` is given.
            by: the score.
            min_size: leave out clusters of fewer nodes.
            all: list the other nodes too, with cluster and size missing.
            attach: give each other node to the cluster that its edges' scores sum highest to. With "auto", also refine.
            refine: give the communities, which are the same at every threshold.
            core: join only the nodes with `core - 1` passing edges or more, and give each the other nodes next to it.
            summary: return cluster, size, inner_edges, outer_edges and top_nodes for each cluster instead.
            save: also keep the result in the store, in place of any of this name. A graph in memory keeps none.
            saved: list a result that a store keeps.
        """
        require_count(0, min_size=min_size)
        require_count(1, core=core)
        if all and summary:
            raise UsageError("a summary has a row for each cluster, so all does not go with it")
        if saved is not None:
            if (tau, by, attach, refine, core, save) != (None, "count", False, False, None, None):
                raise UsageError("a kept result is listed as it is, so saved goes only with min_size, all and summary")
            frame = to_frame(_native.saved(self._source, saved, min_size or None, all, summary))
        elif tau is None:
            raise UsageError('pass tau, or tau="auto"; sweep() shows what each gives, and communities() needs none')
        else:
            keywords = {"tau": given_tau(tau), "by": by, "min_size": min_size or None, "core": core}
            switches = {"all": all, "attach": attach, "refine": refine, "summary": summary}
            frame = to_frame(_native.clusters(self._source, keywords | switches, save))
        if all:
            for column in ("cluster", "size"):
                frame[column] = with_gaps(frame[column])
        return frame

    def communities(
        self,
        resolution: float | None = None,
        *,
        level: int | None = None,
        max_size: int | None = None,
        start_from: str | None = None,
        by: Basis | None = None,
        confidence: bool = False,
        summary: bool = False,
        save: str | None = None,
    ) -> pd.DataFrame:
        """Return node, cluster and size, with a community for each node that has an edge.

        `attrs` has the "modularity", and for a fresh search with no resolution, which "level" this is of how many
        "levels".

        Args:
            resolution: raise plain modularity at this scale instead.
            level: give this one of the `levels()`, in place of the default one.
            max_size: split each group of more nodes than this, along the finer levels.
            start_from: carry on the communities that the store keeps under this name, at their scale and with their
                numbers. `attrs` then has how many nodes "moved" and are "new_nodes", the lists of "new" and "gone"
                groups, and pairs of a kept group and another for "split" and "merged".
            by: with "strength", stronger edges count for more, also in the modularity. The default is "edges", or
                what the result to start from went by.
            confidence: add a column from 0 to 1, of how surely the node belongs to its group.
            summary: as for `clusters`. The confidence is then the mean of the group.
            save: as for `clusters`.
        """
        require_count(0, level=level)
        require_count(1, max_size=max_size)
        keywords = {"resolution": resolution, "level": level, "max_size": max_size, "start_from": start_from}
        switches = {"by": by, "confidence": confidence, "summary": summary}
        return to_frame(_native.communities(self._source, keywords | switches, save))

    def labels(
        self, level: int | None = None, *, max_size: int | None = None, by: Basis | None = None
    ) -> "pd.Series[Any]":
        """Return each node's community as a Series. The keywords are as for `communities`.

        For points from memory it has their order, and the index of the frame, the AnnData or the names that they came
        with. Otherwise its index is the nodes in name order, and one with no edge has <NA>.
        """
        groups = self.communities(level=level, max_size=max_size, by=by).set_index("node")["cluster"]
        if self._rows is None:
            return groups.astype("Int64").reindex(pd.Index(self.nodes()["node"]))
        in_order = groups.set_axis(groups.index.astype(str)).loc[self._rows.each_name()]
        return pd.Series(in_order.to_numpy(), self._rows.index, name="cluster")

    def levels(self, *, by: Basis = "edges", save: str | None = None) -> pd.DataFrame:
        """Return level, clusters, median_size, largest, modularity and default for each scale of the communities.

        Level 1 is the coarsest, and each group lies inside one of the level before. `save` keeps each level in the
        store, as "NAME.1", "NAME.2" and so on. A graph in memory searches only once for all its levels. `by` is as for
        `communities`.
        """
        return to_frame(_native.levels(self._source, by, save))

    def compare(self, first: str, second: str) -> pd.DataFrame:
        """Return nodes, ari and nmi: how well two kept results or attributes agree, over the nodes that both cover.

        `attrs["left_out_first"]` and `attrs["left_out_second"]` count the nodes that only the one or the other covers.
        """
        return to_frame(_native.compare(self._source, first, second))

    def sql(self, statements: str, parameters: Iterable[object] = ()) -> pd.DataFrame:
        """Run SQL that reads the views, with a value for each `?`, and return the rows of its last query.

        Columns called node, neighbor, source or target are typed as any columns of nodes. A graph in memory is first
        copied to a temporary store.
        """
        return to_frame(_native.sql(self._source_for_sql, statements, sql_values(parameters), False))

    def check(self) -> None:
        """Recount everything by a slow, independent method, and raise `StoreError` at the first mismatch."""
        _native.check(self._source)

    def report(
        self,
        *,
        title: str | None = None,
        tau: Tau | None = None,
        by: Score | None = None,
        saved: str | None = None,
        coordinates: tuple[str, str] | None = None,
    ) -> Report:
        """Return a page for exploring the clusters, which a notebook shows inline.

        It opens at `tau` and `by`, or at the result that was kept as `saved`. `coordinates` names two attributes to
        draw the nodes at, such as those of a UMAP.
        """
        if coordinates is not None and (isinstance(coordinates, str) or len(coordinates) != 2):
            raise UsageError('coordinates are the names of two attributes, as in ("umap_1", "umap_2")')
        cut = None
        if tau is not None or by is not None:
            if saved is not None:
                raise UsageError("a report opens either at tau and by, or at a saved result")
            cut = given_tau("auto" if tau is None else tau), by or "count"
        keys = None if coordinates is None else list(coordinates)
        return Report(*_native.report(self._source, self._title if title is None else title, cut, saved, keys))

    def export(
        self,
        what: Literal["graphml", "mtx"],
        path: FilePath,
        *,
        tau: Tau | None = None,
        by: Score = "count",
        saved: str | None = None,
        around: Hashable | None = None,
        cluster: int | None = None,
    ) -> None:
        """Write the graph for another tool. GraphML takes each node's cluster at `tau`, or in a kept result.

        It can be of a part too, as for `edges`.
        """
        if what not in ("graphml", "mtx"):
            raise UsageError(
                f"{what!r} is not one of graphml, mtx; edges(), nodes(), links() and pairs() give frames, and "
                "to_scipy() the matrix"
            )
        if (tau is not None) + (saved is not None) > (what == "graphml"):
            raise UsageError("graphml takes either tau or saved, and mtx neither")
        part = part_of(around, None if cluster is None else saved, cluster)
        if part and what == "mtx":
            raise UsageError("mtx is always of the whole graph")
        _native.export(self._source, what, path, None if tau is None else (given_tau(tau), by), saved, part)

    def to_scipy(self, by: Literal["count", "jaccard", "cosine"] = "count") -> Any:
        """Return the scores as a symmetric `csr_array`, in the order of `nodes()`. A score of 0 is a stored entry."""
        return _other_libraries.to_scipy(_native.load(self._source), by)

    def to_networkx(self) -> Any:
        """Return an undirected graph with the attributes, and snn, jaccard, cosine and any strength on its edges.

        Its "weight" is snn too, and never a weight that the input had. That is the "strength", if one was kept.
        """
        return _other_libraries.to_networkx(_native.load(self._source))

    def to_igraph(self) -> Any:
        """Return the same for igraph, in the order of `nodes()`, with each node's name as text under "name"."""
        return _other_libraries.to_igraph(_native.load(self._source))


def sql_values(parameters: Iterable[object]) -> list[Cell | bytes | None]:
    """Return the parameters of a statement as SQLite takes them. A numpy integer is an integer."""
    if isinstance(parameters, str | bytes | Mapping) or not isinstance(parameters, Iterable):
        raise UsageError("parameters are a list or a tuple, with a value for each ? in order")
    values = list(parameters)
    if not all(map(pd.api.types.is_scalar, values)):
        raise UsageError("each parameter is one value; for a list, write a ? for each of its items")
    return [value if isinstance(value, bytes) else cell_of(value) for value in values]
