"""A store that is kept up to date: groups that are carried on, and nodes and points that come and go."""

from itertools import combinations
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from conftest import rows_of_command

import snndb


def cliques(*ranges):
    return [pair for nodes in ranges for pair in combinations(nodes, 2)]


def test_start_from_keeps_the_numbers_and_lists_what_changed():
    store = snndb.Graph(cliques(range(8), range(10, 16), range(20, 25), range(30, 34))).save("g.db")
    store.communities(save="nightly")
    assert store.remove_nodes([*range(8), 99]) == {"nodes": 8, "edges": 28, "links": 28, "unmatched": 1}
    store.add(cliques([*range(20, 25), *range(30, 34)], range(40, 43)))
    expected = rows_of_command("communities", "g.db", "--from", "nightly")
    found = store.communities(start_from="nightly", save="nightly")
    assert found.to_numpy().tolist() == expected.to_numpy().tolist()
    assert found.groupby("cluster").size().to_dict() == {2: 6, 3: 9, 5: 3}
    del found.attrs["modularity"]
    assert found.attrs == {"moved": 4, "new_nodes": 3, "new": [5], "gone": [1], "split": [], "merged": [(4, 3)]}

    with pytest.raises(snndb.UsageError, match="stay at its scale"):
        store.communities(start_from="nightly", level=1)
    with pytest.raises(snndb.UsageError, match="only a store"):
        snndb.Graph([(1, 2)]).communities(start_from="nightly")


def test_remove_nodes_takes_names_in_any_form_and_a_text_is_one_name():
    Path("leavers.txt").write_text("node\n4\n")
    store = snndb.Graph(cliques([*range(8), "ab", "a"])).save("g.db")
    for names in 0, "ab", np.array([1]), pd.Series([2.0]), iter([3]), Path("leavers.txt"):
        assert store.remove_nodes(names)["nodes"] == 1
    assert store.remove_nodes([])["nodes"] == 0
    with pytest.raises(snndb.UsageError, match="as a Path"):
        store.remove_nodes("leavers.txt")
    with pytest.raises(snndb.UsageError, match="the column"):
        store.remove_nodes(pd.DataFrame({"a": [5]}))
    assert store.nodes()["node"].tolist() == ["5", "6", "7", "a"]


def test_added_rows_of_an_array_give_the_links_of_all():
    points = np.random.default_rng(1).normal(size=(300, 9)).astype(np.float32)
    options = {"k": 5, "metric": "cosine", "columns": [8, 0, 3]}
    store = snndb.Graph.from_points(points[:280], **options).save("p.db")
    np.save("more.npy", points[290:295])
    assert store.add_points(points[280:290])["nodes"] == 10
    assert store.add_points(points[:0])["nodes"] == 0
    store.add("more.npy", points=True)
    store.add(points[295:, [8, 0, 3]], points=True, k=5)
    assert store.links().equals(snndb.Graph.from_points(points, **options).links())

    for wrong, options, words in (points[:1, :4], {}, "4 coordinate"), (points[:1], {"k": 6}, "leave out k"):
        with pytest.raises(snndb.UsageError, match=words):
            store.add(wrong, points=True, **options)
    with pytest.raises(snndb.UsageError, match="linked among themselves"):
        store.add(snndb.Graph.from_points(points))


def test_a_frame_of_new_points_is_matched_by_its_columns():
    frame = pd.DataFrame({"x": [0, 1, 0, 1, 9, 10, 9], "y": [0, 0, 1, 1, 5, 5, 6], "age": 30}, index=list("abcdefg"))
    store = snndb.Graph.from_points(frame, k=2, columns=["x", "y"]).save("p.db")
    store.communities(save="places")
    new = pd.DataFrame({"age": [7, 8], "y": [5.2, 0.5], "x": [9.3, 0.4]}, index=["h", "i"])
    found = store.assign(new, saved="places")
    assert found[["node", "cluster"]].to_numpy().tolist() == [["h", 2], ["i", 1]]
    assert (found["confidence"] > 0.5).all() and store.info()["nodes"] == 7
    assert store.assign([[9.3, 5.2]], "places", names=["j"])["cluster"].tolist() == [2]

    store.clusters(tau=0, min_size=4, save="large")
    assert store.assign(new, saved="large")["cluster"].isna().tolist() == [True, False]
    store.add_points(new)
    assert store.sql("SELECT value FROM attributes WHERE node = 'h'")["value"].tolist() == [7]
    with pytest.raises(snndb.UsageError, match='"h" already'):
        store.add_points(new[:1])
