"""The clusterer for scikit-learn."""

import pickle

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


def test_it_finds_blobs_and_moons_by_default():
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


def test_three_blobs_that_touch_are_three_groups():
    points, truth = make_blobs(300, random_state=0)
    labels = snndb.SNNClustering().fit_predict(points)
    assert len(set(labels)) == 3 and adjusted_rand_score(truth, labels) > 0.7


def test_levels_sizes_and_probabilities_are_the_commands():
    points, _ = make_blobs(400, 5, centers=4, random_state=2)
    np.save("points.npy", points)

    def column(name, *flags):
        rows = rows_of_command("communities", "points.npy", "--points", "--confidence", *flags)
        return rows.sort_values("node")[name].to_numpy()

    model = snndb.SNNClustering(max_size=60).fit(points)
    assert model.labels_.tolist() == (column("cluster", "--max-size", 60) - 1).tolist()
    np.testing.assert_allclose(model.probabilities_, column("confidence", "--max-size", 60))
    assert len(model.levels_) == len(rows_of_command("communities", "points.npy", "--points", "--levels")) > 2
    for level, labels in enumerate(model.levels_, 1):
        assert labels.tolist() == (column("cluster", "--level", level) - 1).tolist()
    assert snndb.SNNClustering(level=2).fit_predict(points).tolist() == model.levels_[1].tolist()


def test_clusters_at_a_tau_have_no_levels():
    points = np.random.default_rng(1).normal(size=(300, 3))
    model = snndb.SNNClustering(k=10, tau=7).fit(points)
    assert model.levels_.shape == (0, 300)
    assert model.probabilities_.tolist() == (model.labels_ >= 0).tolist()
    with pytest.raises(snndb.UsageError, match="level is for communities"):
        snndb.SNNClustering(tau=7, level=1).fit(points)


def test_predict_gives_new_points_the_label_of_their_blob_also_after_pickling():
    points, truth = make_blobs(800, 10, centers=4, random_state=1)
    model = snndb.SNNClustering(standardize=True).fit(points[:600])
    both = np.concatenate([model.labels_, model.predict(points[600:])])
    assert adjusted_rand_score(truth, both) == 1

    new = np.vstack([points[600:], np.full(10, 100.0)])
    points[:600] = 0
    labels, confidences = pickle.loads(pickle.dumps(model)).predict(new, return_confidence=True)
    assert (labels[:-1] == both[600:]).all()
    assert np.median(confidences) > 0.8 and confidences[-1] < 0.001
    with pytest.raises(ValueError, match="10 features"):
        model.predict(points[:, :9])


def test_predict_gives_minus_1_among_noise():
    blob = np.random.default_rng(1).normal(size=(100, 2))
    model = snndb.SNNClustering(k=5, tau=0, min_size=20).fit(np.vstack([blob, blob[:8] + 50]))
    assert model.predict([[0, 0], [50, 50]]).tolist() == [0, -1]
