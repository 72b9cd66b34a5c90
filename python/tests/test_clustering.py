"""The clusterer for scikit-learn."""

import numpy as np
import pytest
from conftest import rows_of_command
from sklearn.datasets import make_blobs, make_moons
from sklearn.metrics import adjusted_rand_score
from sklearn.utils.estimator_checks import check_estimator

import snndb


@pytest.mark.filterwarnings("ignore::snndb.SnndbWarning")
@pytest.mark.parametrize("clusterer", [snndb.SNNClustering(), snndb.SNNClustering(k=10, tau=5)], ids=repr)
def test_it_passes_scikit_learns_checks(clusterer):
    results = check_estimator(clusterer, on_skip=None)
    assert sum(result["status"] == "passed" for result in results) > 30


def test_it_finds_blobs_and_moons_untuned():
    for points, truth in make_blobs(600, 10, centers=5, random_state=1), make_moons(600, noise=0.05, random_state=1):
        assert adjusted_rand_score(truth, snndb.SNNClustering().fit_predict(points)) > 0.99


def test_labels_are_the_commands_clusters_from_0_with_noise_as_minus_1():
    points = np.random.default_rng(1).normal(size=(300, 3))
    np.save("points.npy", points)
    flags = ["--points", "-k", 10, "--by", "jp", "--tau", 7, "--core", 3, "--min-size", 4, "--all"]
    rows = rows_of_command("clusters", "points.npy", *flags).sort_values("node")
    labels = snndb.SNNClustering(k=10, tau=7, core=3, min_size=4).fit_predict(points)
    assert labels.tolist() == (rows["cluster"].fillna(0) - 1).tolist()
    assert labels.min() == -1 and labels.max() > 1
