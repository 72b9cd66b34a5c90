"""Points as vectors in cells, as distances and as lists of neighbours, and their labels."""

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from conftest import links_in
from sklearn.datasets import load_digits
from sklearn.metrics import pairwise_distances
from sklearn.neighbors import NearestNeighbors

import snndb

RNG = np.random.default_rng(1)
KINDS = RNG.integers(3, size=90)
POINTS = RNG.normal(size=(90, 6)) + 12 * np.eye(6)[KINDS]
FRAME = pd.DataFrame({"year": RNG.integers(1900, 2000, 90), "vector": list(POINTS)})
AS_LISTS = {"year": FRAME["year"].tolist(), "vector": POINTS.tolist()}


def test_a_column_of_vectors_is_the_coordinates_in_any_frame_or_file():
    expected = links_in(snndb.Graph.from_points(POINTS, k=5))
    as_text = FRAME.assign(vector=list(map(str, POINTS.tolist())))
    for holder in (FRAME, as_text, FRAME["vector"], pl.DataFrame(AS_LISTS), pa.table(AS_LISTS)):
        assert links_in(snndb.Graph.from_points(holder, k=5)) == expected
    FRAME.to_parquet("points.parquet")
    assert links_in(snndb.read("points.parquet", points=True, k=5)) == expected
    two = FRAME.assign(other=list(POINTS**2))
    with pytest.raises(snndb.InputError, match="both hold vectors"):
        snndb.Graph.from_points(two, k=5)
    assert links_in(snndb.Graph.from_points(two.assign(other=as_text["vector"]), k=5, columns=["vector"])) == expected
    with pytest.raises(snndb.InputError, match="row 89"):
        snndb.Graph.from_points(FRAME.assign(vector=[*POINTS[:-1], None]), k=5)


def test_a_long_vector_in_parquet_is_read_whole():
    wide = np.random.default_rng(2).normal(size=(30, 4000))
    pd.DataFrame({"embedding": list(wide)}).to_parquet("wide.parquet")
    assert links_in(snndb.read("wide.parquet", points=True, k=3)) == links_in(snndb.Graph.from_points(wide, k=3))


@pytest.mark.parametrize("metric", ["euclidean", "cosine"])
def test_lists_from_elsewhere_give_the_groups_of_the_points(metric):
    digits = load_digits().data[:900] + np.random.default_rng(1).random((900, 64)) / 10
    expected = snndb.Graph.from_points(digits, k=15, metric=metric)
    search = NearestNeighbors(metric=metric).fit(digits)
    with_self, without = search.kneighbors(digits, 16)[::-1], search.kneighbors(None, 15)[::-1]
    graphs = [snndb.Graph.from_neighbors(*lists, metric=metric) for lists in (with_self, without)]
    graphs.append(snndb.Graph.from_neighbors(search.kneighbors_graph(None, 15, "distance"), metric=metric))
    if metric == "euclidean":
        graphs.append(snndb.Graph.from_neighbors(without[0], without[1] ** 2, metric="sqeuclidean"))
        graphs.append(snndb.Graph.from_points(pairwise_distances(digits), k=15, metric="precomputed"))
    for graph in graphs:
        assert links_in(graph) == links_in(expected)
        assert graph.labels().equals(expected.labels())
        assert graph.labels(level=2).equals(expected.labels(level=2))


def test_lists_that_are_not_what_they_should_be_are_refused():
    distances, indices = NearestNeighbors().fit(POINTS).kneighbors(POINTS, 6)
    for lists, words in (
        ((distances, indices), "before the distances"),
        ((indices + 1, distances), "has row 90"),
        ((indices, 50 - distances), "similarities"),
        ((indices, distances[:, 1:]), "one shape"),
    ):
        with pytest.raises(ValueError, match=words):
            snndb.Graph.from_neighbors(*lists)
    store = snndb.Graph.from_neighbors(np.where(np.arange(6) == 5, -1, indices), distances).save("lists.db")
    assert store.info()["k"] == 4
    with pytest.raises(snndb.UsageError, match="lists of neighbours"):
        store.add_points(POINTS[:2])


def test_labels_are_in_the_callers_order_and_under_the_callers_index():
    shuffled = np.random.default_rng(1).permutation(90)
    as_text = shuffled.astype(str)
    plain = pd.DataFrame(POINTS, columns=list("abcdef"))
    for frame in (
        plain,
        plain.set_axis(as_text),
        plain.set_axis(shuffled),
        plain.assign(id=as_text).set_axis(-shuffled),
    ):
        for graph in (
            snndb.Graph.from_points(frame, k=8),
            snndb.Graph.from_points(POINTS, k=8, names=frame.index),
            snndb.Graph.from_points(POINTS, k=8, names=pd.Series(as_text, frame.index)),
        ):
            groups = frame.assign(group=graph.labels())["group"]
            assert groups.dtype == np.int64 and len(set(zip(groups, KINDS, strict=True))) == 3 == groups.nunique()


def test_labels_of_a_graph_go_by_node():
    with pytest.warns(snndb.SnndbWarning, match="no more structure"):
        labels = snndb.Graph([("b", "c"), ("a", "a")]).labels()
    assert labels.index.tolist() == ["a", "b", "c"] and labels.tolist() == [pd.NA, 1, 1]


def test_copies_that_a_search_puts_a_rounding_error_apart_are_copies():
    blobs = np.random.default_rng(2).normal(size=(300, 30)) + 12 * np.eye(3, 30)[np.arange(300) % 3]
    points = np.vstack([blobs, np.repeat(blobs[:1], 40, axis=0)])
    distances, indices = NearestNeighbors().fit(points).kneighbors(points, 21)
    with pytest.warns(snndb.SnndbWarning, match="points are equal"):
        graph = snndb.Graph.from_neighbors(indices, np.maximum(distances, 2e-7))
    assert graph.labels().value_counts().tolist() == [140, 100, 100]
