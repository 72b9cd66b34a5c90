"""A clusterer for scikit-learn."""

from typing import Any, Literal, Self, overload

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._errors import UsageError
from ._graph import Graph
from ._options import Metric, Score, Tau
from ._points import points_of

try:
    from sklearn.base import BaseEstimator, ClusterMixin
    from sklearn.utils.validation import check_is_fitted, validate_data
except ImportError as error:
    raise ImportError("SNNClustering needs scikit-learn 1.6 or later: pip install scikit-learn") from error


class SNNClustering(ClusterMixin, BaseEstimator):  # type: ignore[misc]
    """Clusters points by the neighbours that they share.

    By default it gives the communities of the points, which leave no point out, at the scale that fits them best. With
    `tau` it gives the clusters at that threshold, and labels the other points -1 for noise.

    Args:
        k: how many nearest others each point links to. Among few points it is lowered; see `k_`.
        metric: the distance. With "precomputed", `X` is a square table of distances, and there is no `predict`.
        standardize: first give each column a mean of 0 and a standard deviation of 1.
        approximate: search far faster among many points in many dimensions, and miss a few neighbours.
        level: give this level of the communities, from 1 for the coarsest, in place of the default one.
        max_size: split each community of more points than this.
        resolution: give the groups of plain modularity at this scale instead.
        tau: the least score of an edge that passes, or "auto".
        by: the score that `tau` applies to. "jp" gives Jarvis and Patrick's method.
        core: with `tau`, join only the points that have `core - 1` passing edges or more.
        min_size: the points of a smaller cluster are noise.

    Attributes:
        labels_: each point's cluster, from 0 by falling size, or -1.
        probabilities_: how surely each point belongs to its community, from 0 to 1. It is a score and no true
            probability. Noise has 0, and a point in a cluster at a `tau` has 1.
        levels_: a row of labels for each level, coarsest first: `levels_[0]` is level 1. It has no rows with a `tau`
            or a `resolution`, and ignores `max_size` and `min_size`.
        k_: the k that was used. For communities it is at most a fifth of the points, since with more they all run
            together, and otherwise at most all the other points.
        n_features_in_: the number of columns that were seen.
        feature_names_in_: their names, if they had any.
    """

    labels_: NDArray[np.int64]
    probabilities_: NDArray[np.float64]
    levels_: NDArray[np.int64]
    k_: int

    def __init__(
        self,
        k: int = 20,
        *,
        metric: Metric = "euclidean",
        standardize: bool = False,
        approximate: bool = False,
        level: int | None = None,
        max_size: int | None = None,
        resolution: float | None = None,
        tau: Tau | None = None,
        by: Score = "jp",
        core: int | None = None,
        min_size: int = 2,
    ) -> None:
        self.k = k
        self.metric = metric
        self.standardize = standardize
        self.approximate = approximate
        self.level = level
        self.max_size = max_size
        self.resolution = resolution
        self.tau = tau
        self.by = by
        self.core = core
        self.min_size = min_size

    def fit(self, X: Any, y: object = None) -> Self:
        """Cluster the rows of `X`, and set `labels_`. `y` is ignored."""
        if self.tau is None and self.core is not None:
            raise UsageError("core needs a tau")
        for keyword in ("resolution", "level", "max_size"):
            if self.tau is not None and getattr(self, keyword) is not None:
                raise UsageError(f"{keyword} is for communities and tau for clusters, so pass only one of them")
        points = validate_data(self, X, dtype=np.float64, ensure_min_samples=2, copy=True)
        most_neighbors = max(1, len(points) // 5) if self.tau is None else len(points) - 1
        self.k_ = min(self.k, most_neighbors)
        self._points = points
        self._linking: dict[str, Any] = {
            "metric": self.metric,
            "standardize": self.standardize,
            "approximate": self.approximate,
        }
        graph = self._graph = Graph.from_points(points, self.k_, **self._linking)
        if self.tau is None:
            members = graph.communities(self.resolution, level=self.level, max_size=self.max_size, confidence=True)
        else:
            members = graph.clusters(self.tau, self.by, core=self.core).assign(confidence=1.0)
        members = members[members["size"] >= self.min_size]
        rows = members["node"].to_numpy()
        self.labels_ = np.full(len(points), -1, np.int64)
        self.labels_[rows] = members["cluster"].to_numpy() - 1
        self.probabilities_ = np.zeros(len(points))
        self.probabilities_[rows] = members["confidence"].to_numpy()

        has_levels = self.tau is None and self.resolution is None
        levels = _native.level_labels(graph._source) if has_levels else []
        self.levels_ = np.array(levels, np.int64).reshape(len(levels), len(points)) - 1
        return self

    @overload
    def predict(self, X: Any, *, return_confidence: Literal[False] = False) -> NDArray[np.int64]: ...

    @overload
    def predict(self, X: Any, *, return_confidence: Literal[True]) -> tuple[NDArray[np.int64], NDArray[np.float64]]: ...

    def predict(
        self, X: Any, *, return_confidence: bool = False
    ) -> NDArray[np.int64] | tuple[NDArray[np.int64], NDArray[np.float64]]:
        """Give each row of `X` the label that its nearest fitted points have, or -1 if those are mostly noise.

        With `return_confidence`, also return how surely each belongs there, from 0 to 1. A point that is far from all
        the fitted ones has nearly 0.
        """
        check_is_fitted(self)
        if self.metric == "precomputed":
            raise UsageError("a model of precomputed distances has no coordinates to measure new points against")
        points, _ = points_of(validate_data(self, X, dtype=np.float64, reset=False))
        groups, confidences = _native.assign_to_groups(
            self._graph._source, (self.labels_ + 1).astype(np.uint32), points
        )
        labels = groups.astype(np.int64) - 1
        return (labels, confidences) if return_confidence else labels

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in super().__getstate__().items() if name != "_graph"}

    def __setstate__(self, state: dict[str, Any]) -> None:
        super().__setstate__(state)
        # A graph cannot be pickled, so it is made again.
        if "_points" in state:
            self._graph = Graph.from_points(self._points, self.k_, **self._linking)
