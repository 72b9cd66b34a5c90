"""A clusterer for scikit-learn."""

from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from ._errors import UsageError
from ._graph import Graph
from ._options import Metric, Score, Tau

try:
    from sklearn.base import BaseEstimator, ClusterMixin
    from sklearn.utils.validation import validate_data
except ImportError as error:
    raise ImportError("SNNClustering needs scikit-learn 1.6 or later: pip install scikit-learn") from error


class SNNClustering(ClusterMixin, BaseEstimator):  # type: ignore[misc]
    """Clusters points by the neighbours that they share.

    By default it gives the communities of the points, which need no tuning and leave no point out. With `tau` it gives
    the clusters at that threshold, and labels the other points -1 for noise.

    Args:
        k: how many nearest others each point links to. Among few points it is lowered; see `k_`.
        metric: the distance.
        standardize: first give each column a mean of 0 and a standard deviation of 1.
        approximate: search far faster among many points in many dimensions, and miss a few neighbours.
        resolution: give the groups of plain modularity at this scale instead.
        tau: the least score of an edge that passes, or "auto".
        by: the score that `tau` applies to. "jp" gives Jarvis and Patrick's method.
        core: with `tau`, join only the points that have `core - 1` passing edges or more.
        min_size: the points of a smaller cluster are noise.

    Attributes:
        labels_: each point's cluster, from 0 by falling size, or -1.
        k_: the k that was used. For communities it is at most a fifth of the points, since with more they all run
            together, and otherwise at most all the other points.
        n_features_in_: the number of columns that were seen.
        feature_names_in_: their names, if they had any.
    """

    labels_: NDArray[np.int64]
    k_: int

    def __init__(
        self,
        k: int = 20,
        *,
        metric: Metric = "euclidean",
        standardize: bool = False,
        approximate: bool = False,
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
        self.resolution = resolution
        self.tau = tau
        self.by = by
        self.core = core
        self.min_size = min_size

    def fit(self, X: Any, y: object = None) -> Self:
        """Cluster the rows of `X`, and set `labels_`. `y` is ignored."""
        if self.tau is None and self.core is not None:
            raise UsageError("core needs a tau")
        if self.tau is not None and self.resolution is not None:
            raise UsageError("resolution is for communities and tau for clusters, so pass only one of them")
        points = validate_data(self, X, dtype=np.float64, ensure_min_samples=2)
        most_neighbors = max(1, len(points) // 5) if self.tau is None else len(points) - 1
        self.k_ = min(self.k, most_neighbors)
        graph = Graph.from_points(
            points, self.k_, metric=self.metric, standardize=self.standardize, approximate=self.approximate
        )
        if self.tau is None:
            members = graph.communities(self.resolution)
        else:
            members = graph.clusters(self.tau, self.by, core=self.core)
        members = members[members["size"] >= self.min_size]
        self.labels_ = np.full(len(points), -1, np.int64)
        self.labels_[members["node"].to_numpy()] = members["cluster"].to_numpy() - 1
        return self
