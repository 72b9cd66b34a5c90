"""Links and points from whatever holds them."""

from decimal import Decimal
from enum import Enum
from pathlib import Path

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
import scipy.sparse
from conftest import ROOT, links_in, rows_of_command

import snndb

RING = [(0, 1), (1, 2), (2, 0)]
# The first two are one float.
LARGE = [2**53, 2**53 + 1, 2**63 - 1]
FRAMES = [
    pd.DataFrame,
    lambda columns: pd.DataFrame(columns, dtype=object),
    lambda columns: pd.DataFrame({name: pd.array(values) for name, values in columns.items()}),
    lambda columns: pd.DataFrame({name: pd.Categorical(pd.array(values)) for name, values in columns.items()}),
    pl.DataFrame,
    pl.LazyFrame,
    pa.table,
    pa.record_batch,
    lambda columns: pa.table({name: pa.array(values).dictionary_encode() for name, values in columns.items()}),
    lambda columns: pa.table(pl.DataFrame(columns)),
]


@pytest.mark.parametrize("make", FRAMES)
@pytest.mark.parametrize("ids", [[0, 1, 2], [-5, 3, 2**40], LARGE, ["a", "b c", 'é,"\n']])
def test_any_frame_keeps_its_ids(make, ids):
    frame = make({"weight": [0.5, 1.5, 2.5], "to": ids[1:] + ids[:1], "from": ids})
    assert links_in(snndb.Graph(frame)) == [(ids[source], ids[target]) for source, target in RING]
    assert (ids[1], ids[0]) in links_in(snndb.Graph(frame, source="to", target="from"))


@pytest.mark.parametrize("make", FRAMES)
@pytest.mark.parametrize("ids", [LARGE, ["a", "b", "c"]])
def test_a_missing_id_is_an_error_with_its_row(make, ids):
    with pytest.raises(snndb.InputError, match="row 1 of column 'target' has no id"):
        snndb.Graph(make({"source": ids, "target": [ids[1], None, ids[0]]}))


@pytest.mark.parametrize(
    "edges",
    [
        RING,
        iter(RING),
        set(RING),
        [["0", 1], [1.0, np.uint8(2)], [b"2", 0]],
        np.array(RING, np.int8),
        np.array(RING, np.uint64),
        np.array(RING, float),
        np.array(RING, str),
        np.array(RING, ">i4"),
        np.array(RING, [("u", int), ("v", int)]),
        np.array([[0, 1, 2], [1, 2, 0]]).T,
        pd.DataFrame(RING),
        pd.Series(RING),
        pd.MultiIndex.from_tuples(RING),
        scipy.sparse.csr_array(np.roll(np.eye(3), 1, axis=1)),
        scipy.sparse.lil_matrix(np.roll(np.eye(3), 1, axis=1)),
        scipy.sparse.bsr_array(np.roll(np.eye(3), 1, axis=1), blocksize=(3, 3)),
        nx.DiGraph(RING),
        nx.DiGraph(RING).edges,
        nx.MultiDiGraph(RING + RING),
        igraph.Graph(RING, directed=True),
    ],
    ids=lambda edges: type(edges).__name__,
)
def test_each_holder_of_links(edges):
    assert links_in(snndb.Graph(edges)) == RING


def test_ids_never_pass_through_a_float():
    mixed = pd.DataFrame({"a": np.array([2**53 + 1], np.int64), "b": np.array([2**64 - 1], np.uint64)})
    for edges in mixed, [(2**53 + 1, 2**64 - 1)], pl.from_pandas(mixed).cast(pl.Int128):
        assert links_in(snndb.Graph(edges)) == [(str(2**53 + 1), str(2**64 - 1))]
    assert links_in(snndb.Graph([(2**53 + 1, 1.0), (2, 2**53)])) == [(2, 2**53), (2**53 + 1, 1)]


@pytest.mark.parametrize(
    ("edges", "words"),
    [
        (np.array([[1, 2], [2.0**53, 1]]), "row 1 of column 0: the float 9007199254740992.0 is no exact integer"),
        (np.array([[1, 2**24]], np.float32), "no exact integer"),
        (np.array([[1, 2], [3, np.nan]]), "row 1 of column 1 has no id"),
        (np.ma.masked_equal([[1, 2], [3, 9]], 9), "row 1 of column 1 has no id"),
        ([(1, 2), (2, None)], "row 1 of the targets has no id"),
        ([(1, 2), (0.5, 1)], "row 1 of the sources: the float 0.5"),
        ([("a", "b"), ("b", "")], "row 1 of target: found an empty name"),
        ([("a", "b"), ("a\0b", "c")], "row 1 of .*NUL"),
        ([("a", "b"), "bc"], "row 1 is 'bc'"),
        ([(1, 2, 0.5)], "expected a pair"),
        ([1, 2], "expected a pair"),
        ({(1, 2): 3}, "a dict"),
        (np.array([[True, False]]), "no id"),
        (np.eye(3), "adjacency matrix"),
        (np.zeros((2, 5), int), "array.T"),
        (nx.to_pandas_adjacency(nx.karate_club_graph()), "adjacency matrix"),
        (pl.DataFrame(nx.to_numpy_array(nx.karate_club_graph())), "adjacency matrix"),
        (scipy.sparse.csr_array((2, 3)), "two_mode=True"),
        (nx.Graph([(1, "1")]), "both be named '1'"),
        (pd.DataFrame({"source": [1]}), "needs a column"),
        (
            pd.DataFrame(
                {"drug": ["d", "d", "e", "f"], "target": list("pqpr"), "source": ["web", "web", "lab", "lab"]}
            ),
            'pass source="drug", target="target"',
        ),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_could_be_misread_is_refused(edges, words):
    with pytest.raises(snndb.InputError, match=words):
        snndb.Graph(edges)


def test_undirected_graphs_link_both_ways_and_keep_lone_nodes():
    for theirs in nx.Graph({0: [1], 2: []}), igraph.Graph(3, [(0, 1)]), scipy.sparse.csr_array(np.diag([1, 0], 1)):
        graph = snndb.Graph(theirs, undirected=scipy.sparse.issparse(theirs))
        assert (links_in(graph), graph.nodes()["node"].tolist()) == ([(0, 1), (1, 0)], [0, 1, 2])
    assert snndb.Graph(nx.grid_2d_graph(2, 2)).neighbors((0, 0))["node"].tolist() == ["(0, 1)", "(1, 0)"]


def test_stored_zeros_are_links_with_a_warning():
    matrix = scipy.sparse.csr_array(([0, 1], ([0, 1], [1, 2])), shape=(3, 3))
    with pytest.warns(snndb.SnndbWarning, match="1 stored entries"):
        assert links_in(snndb.Graph(matrix)) == [(0, 1), (1, 2)]


def test_two_kinds_of_node():
    ratings = pd.DataFrame({"userId": [1, 1, 2], "movieId": [1, 2, 1], "rating": [4.5, 3.0, 5.0]})
    with pytest.warns(snndb.SnndbWarning, match="two_mode=True") as caught:
        snndb.Graph(ratings)
    assert caught[0].filename == __file__
    assert links_in(snndb.Graph(ratings, two_mode=True))[0] == ("userId:1", "movieId:1")
    assert links_in(snndb.Graph(scipy.sparse.csr_array([[0, 0, 7]]), two_mode=True)) == [("source:0", "target:2")]


def test_files_take_the_commands_flags_as_keywords():
    Path("a.csv").write_text("x;y;p\n1;2;0.9\n2;3;0.1\n")
    Path("b.csv").write_text("x;y;p\n3;1;0.8\n4;1;0.2\n")
    graph = snndb.read("a.csv", Path("b.csv"), source="y", target=1, weight="p", min_weight=0.5, delimiter=";")
    assert links_in(graph) == [(1, 3), (2, 1)]
    assert links_in(snndb.Graph("a.csv")) == [(1, 2), (2, 3)]
    with pytest.raises(TypeError, match="min_wait"):
        snndb.read("a.csv", min_wait=1)
    with pytest.raises(snndb.UsageError, match="points=True"):
        snndb.read("a.csv", k=3)


def test_a_bad_file_is_an_error_with_its_line_and_advice_in_pythons_words():
    Path("bad.txt").write_text("a b\nb c\nc\n")
    with pytest.raises(snndb.InputError, match="pass skip_bad_lines=True") as caught:
        snndb.read("bad.txt")
    assert (caught.value.file, caught.value.line) == ("bad.txt", 3)
    with pytest.warns(snndb.SnndbWarning, match="skipped 1 bad line"):
        snndb.read("bad.txt", skip_bad_lines=True)
    with pytest.raises(FileNotFoundError, match="none.txt"):
        snndb.read("none.txt")


def test_points_give_the_commands_graph_from_any_holder():
    points = np.random.default_rng(1).normal(size=(80, 4))
    np.save("points.npy", points)
    expected = rows_of_command("export", "points.npy", "links", "--points", "-k", 5, "--metric", "cosine")
    holders = [points, np.asfortranarray(points), points.tolist(), scipy.sparse.csr_array(points)]
    for holder in [*holders, pd.DataFrame(points), pl.DataFrame(points), pa.table(pl.DataFrame(points))]:
        pd.testing.assert_frame_equal(snndb.Graph.from_points(holder, k=5, metric="cosine").links(), expected)
    pd.testing.assert_frame_equal(snndb.read("points.npy", points=True, k=5, metric="cosine").links(), expected)


def test_a_frame_of_points_gives_its_index_as_names_and_its_words_as_attributes():
    frame = pd.DataFrame({"x": [0, 1, 5], "kind": ["p", "p", None], "y": [0.0, 0.0, 5.0]}, index=["a", "b", "c"])
    graph = snndb.Graph.from_points(frame, k=1)
    assert links_in(graph) == [("a", "b"), ("b", "a"), ("c", "b")]
    assert graph.attributes().to_numpy().tolist() == [["a", "kind", "p"], ["b", "kind", "p"]]
    assert links_in(snndb.Graph.from_points(frame, 1, columns=["y"], names=[7, 8, 9]))[2] == (9, 7)
    with pytest.raises(ValueError, match="row 2, column 1"):
        snndb.Graph.from_points(frame.replace(5.0, None).astype({"x": "Int64", "y": "Float64"}).fillna({"x": 5}), k=1)
    for bad in [1, 2, 3], [["a", "b"]] * 3, np.ones((3, 2), complex):
        with pytest.raises(snndb.InputError):
            snndb.Graph.from_points(bad, k=1)


def test_a_store_of_points_finds_the_same_shapes_as_the_command():
    graph = snndb.read(ROOT / "examples/atoll.csv", points=True)
    expected = rows_of_command("communities", ROOT / "examples/atoll.csv", "--points")
    for subject in graph, graph.save("g.db"):
        pd.testing.assert_frame_equal(subject.communities(), expected)
        assert subject.info()["k"] == 20


@pytest.mark.parametrize("holder", [pd.DataFrame, pl.DataFrame])
def test_the_columns_of_points_are_chosen_as_in_a_file(holder):
    x, y = np.random.default_rng(2).normal(size=(2, 40))
    frame = holder({"id": range(1000, 1040), "x": x, "y": y, "label": [0, 100] * 20})
    pd.DataFrame({label: list(frame[label]) for label in frame.columns}).to_csv("points.csv", index=False)
    graph, expected = snndb.Graph.from_points(frame, 3), snndb.read("points.csv", points=True, k=3)
    assert links_in(graph) == links_in(expected) and links_in(graph)[0][0] == 1000
    assert graph.attributes().equals(expected.attributes())
    assert links_in(snndb.read("points.csv", points=True, k=3, columns=["x", "y"])) == links_in(graph)


def test_a_coordinate_that_is_held_as_text_is_used_or_refused():
    frame = pd.DataFrame({"x": ["0", "9", "1.5"], "y": [Decimal(0), Decimal(1), Decimal(2)], "on": [True] * 3})
    assert links_in(snndb.Graph.from_points(frame, 1)) == [(0, 2), (1, 2), (2, 0)]
    with pytest.raises(snndb.InputError, match="row 1 of the column 'x'"):
        snndb.Graph.from_points(frame.replace("9", "?"), 1)
    for nothing in np.empty((0, 3)), frame.iloc[:0]:
        with pytest.raises(snndb.InputError, match="shape"):
            snndb.Graph.from_points(nothing)


def test_ends_in_a_pandas_index_are_found():
    frame = pd.DataFrame({"source": list("abc"), "target": list("bca"), "kind": list("xyx"), "n": [4, 5, 6]})
    for indexed in frame.set_index("source"), frame.groupby(["source", "target"]).first():
        assert links_in(snndb.Graph(indexed)) == [("a", "b"), ("b", "c"), ("c", "a")]


def test_equal_ids_are_one_node_and_others_are_not():
    decimals = pa.array([0, 1, 2]).cast(pa.decimal128(22, 2))
    assert links_in(snndb.Graph(pa.table({"source": decimals, "target": [1, 2, 0]}))) == RING
    assert len(snndb.Graph([((1, 2), (3, 4)), ((np.int64(3), np.int64(4)), (1, 2))]).nodes()) == 2
    assert links_in(snndb.Graph(np.array([[1, 2**40]], ">i8"))) == [(1, 2**40)]
    for bad in True, [4]:
        with pytest.raises(snndb.InputError, match="row 1"):
            snndb.Graph([(1, 2), (bad, 3)])
    with pytest.warns(snndb.SnndbWarning, match='" b" has spaces'):
        assert len(snndb.Graph([("a", " b"), ("b", "a")]).nodes()) == 3


def test_the_edges_of_an_undirected_networkx_graph_run_both_ways():
    assert [len(snndb.Graph(kind(RING).edges).links()) for kind in (nx.Graph, nx.DiGraph)] == [6, 3]


def test_a_column_of_names_comes_before_the_rows_that_a_filter_left():
    frame = pd.read_csv(ROOT / "examples/atoll.csv")
    half = frame[frame.x > frame.x.median()]

    def names(points, **keywords):
        return set(snndb.Graph.from_points(points, **keywords).nodes()["node"])

    assert names(half) == names(half, columns=["x", "y"]) == set(half["name"])
    assert names(frame, columns=["x", "y"]) == set(frame["name"])
    assert names(half[["x", "y"]]) == names(half.rename_axis("row")) == set(half.index)


def test_attributes_that_cannot_be_kept_get_a_warning():
    with pytest.warns(snndb.SnndbWarning, match="'pos'"):
        assert snndb.Graph(nx.random_geometric_graph(30, 0.5, seed=1)).attributes().empty


def test_a_name_is_its_text_whatever_holds_it():
    Kind = Enum("Kind", {"ash": "a", "elm": "b"}, type=str)
    assert snndb.Graph([(Kind.ash, Kind.elm)]).neighbors(Kind.ash)["node"].tolist() == ["b"]
    frame = pd.DataFrame({"s": ["a", "a\0b"], "t": ["c", "d"]}, dtype="string[python]")
    with pytest.raises(snndb.InputError, match="NUL"):
        snndb.Graph(frame, "s", "t")


def test_reading_keywords_take_what_the_flags_take():
    Path("links.tsv").write_text("source\ttarget\na\tb|c\n")
    assert links_in(snndb.read("links.tsv", delimiter="tab", split="pipe")) == links_in(
        snndb.Graph([("a", "b"), ("a", "c")])
    )
    atoll = ROOT / "examples/atoll.csv"
    assert links_in(snndb.read(atoll, points=True, columns=[2, "y"])) == links_in(snndb.read(atoll, points=True))
    for keywords, words in [
        ({"delimiter": "ab"}, "one character"),
        ({"header": None}, "header=False"),
        ({"points": True, "k": -1}, "k must"),
    ]:
        with pytest.raises(snndb.UsageError, match=words):
            snndb.read("links.tsv", **keywords)


def frame_with_classes():
    rng = np.random.default_rng(0)
    x, y = rng.normal(size=(2, 40))
    return pd.DataFrame({"x": x, "treated": rng.random(40) < 0.5, "site": rng.integers(0, 50, 40), "y": y})


@pytest.mark.parametrize("kind", ["pandas", "nullable", "objects", "arrow types", "arrow", "polars"])
def test_truth_values_and_categories_among_coordinates_are_attributes(kind):
    plain = frame_with_classes()
    frame = plain.astype({"site": "category"})
    frame = {
        "pandas": lambda: frame,
        "nullable": lambda: frame.assign(treated=frame["treated"].astype("boolean").shift()),
        "objects": lambda: frame.astype({"treated": object}),
        "arrow types": lambda: pa.table(frame).to_pandas(types_mapper=pd.ArrowDtype),
        "arrow": lambda: pa.table(frame),
        "polars": lambda: pl.DataFrame(plain).with_columns(pl.col("site").cast(pl.String).cast(pl.Categorical)),
    }[kind]()
    graph = snndb.Graph.from_points(frame, k=3)
    assert links_in(graph) == links_in(snndb.Graph.from_points(plain[["x", "y"]].to_numpy(), k=3))
    assert set(graph.attributes()["key"]) == {"treated", "site"}


def test_truth_values_are_coordinates_if_they_are_asked_for_or_all_there_is():
    frame = frame_with_classes()
    asked = snndb.Graph.from_points(frame, k=3, columns=["x", "treated"])
    assert links_in(asked) == links_in(snndb.Graph.from_points(frame[["x", "treated"]].to_numpy(float), k=3))
    present = np.random.default_rng(1).random((15, 6)) < 0.5
    expected = links_in(snndb.Graph.from_points(present.astype(float), k=3))
    assert links_in(snndb.Graph.from_points(pd.DataFrame(present, columns=list("abcdef")), k=3)) == expected


@pytest.mark.parametrize(
    ("rows", "columns"),
    [("ab", "ab"), ("ba", "ab"), ([1, 2], [1, 2]), ([1, 2], "12"), ("cab", "abc"), ([7, 8, 9], "789")],
)
@pytest.mark.parametrize("index_name", [None, "node"])
def test_a_labelled_adjacency_frame_is_no_edge_list(rows, columns, index_name):
    cells = 1 - np.eye(len(rows), dtype=int)
    with pytest.raises(snndb.InputError, match="adjacency matrix"):
        snndb.Graph(pd.DataFrame(cells, pd.Index(list(rows), name=index_name), list(columns)))


def test_two_links_under_the_labels_that_pandas_makes_up_are_an_edge_list():
    frame = pd.DataFrame([[0, 1], [1, 2]])
    for same in frame, frame.iloc[::-1], frame.rename(columns=str):
        assert links_in(snndb.Graph(same)) == [(0, 1), (1, 2)]


def test_the_range_index_that_pandas_writes_to_parquet():
    points = frame_with_classes()[["x", "y"]].set_axis(pd.RangeIndex(1, 41))
    points.to_parquet("points.parquet")
    assert links_in(snndb.read("points.parquet", points=True, k=3)) == links_in(snndb.Graph.from_points(points, k=3))
    friends = pd.DataFrame({"friend_id": [2, 3, 1], "years": [12, 40, 7]}, pd.RangeIndex(1, 4, name="user_id"))
    friends.to_parquet("friends.parquet")
    assert links_in(snndb.read("friends.parquet")) == [(1, 2), (2, 3), (3, 1)]


def test_nested_columns_of_parquet_keep_their_spelling():
    targets = pa.array([["b", "c"], ["c"]])
    infinity = pa.array(
        [{"until": 2**31 - 1, "tags": [1]}] * 2, pa.struct({"until": pa.date32(), "tags": pa.list_(pa.int8())})
    )
    pq.write_table(pa.table({"source": ["a", "b"], "target": targets, "valid": infinity}), "g.parquet")
    store = snndb.read("g.parquet", split=",").save("g.db")
    assert links_in(store) == [("a", "b"), ("a", "c"), ("b", "c")]
    store.annotate("g.parquet", node="source")
    assert set(store.attributes()["value"]) == {"['b', 'c']", "['c']", "{until: 2147483647, tags: [1]}"}


def test_truth_values_that_outnumber_the_coordinates_are_left_out_with_a_warning():
    random = np.random.default_rng(1)
    species = pd.DataFrame(random.random((30, 8)) < 0.5).add_prefix("moth")
    with pytest.warns(snndb.SnndbWarning, match="8 columns of true and false"):
        snndb.Graph.from_points(species.assign(depth=random.random(30)), k=3)
    with_a_class = species.assign(plot=pd.Categorical(100 * random.integers(3, size=30)))
    assert links_in(snndb.Graph.from_points(with_a_class, k=3)) == links_in(snndb.Graph.from_points(species, k=3))


def test_a_folder_of_parquet_parts_with_a_partition():
    frame = pd.DataFrame({"source": ["a/b", "c", "c"], "target": ["c", "d", "a/b"]})
    frame.to_parquet("links", partition_cols=["source"])
    assert links_in(snndb.read("links")) == links_in(snndb.Graph(frame))
