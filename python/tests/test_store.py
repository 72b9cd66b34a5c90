"""Updates, kept results, attributes, SQL and errors."""

import gzip
import multiprocessing
import os
import pickle
import shutil
import sqlite3
import warnings
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path

import numpy as np
import pandas as pd
import polars as pl
import pytest
from conftest import ROOT, links_in, planted, rows_of_command

import snndb


def test_updates_leave_what_a_new_graph_would_have():
    links = planted(100, 700)
    store = snndb.Graph(links[:600]).save("g.db")
    Path("more.csv").write_text("".join(f"{source},{target}\n" for source, target in links[600:630]))
    store.add("more.csv", header=False)
    store.add(snndb.Graph(links[630:660]))
    store.add(pd.DataFrame(links[660:], columns=["a", "b"]), source="a", target="b")
    pd.testing.assert_frame_equal(store.edges(), snndb.Graph(links).edges())
    store.check()


def test_updates_say_what_changed(store):
    assert store.add([(4, 5), (2, 1), (1, 2)], index=False) == {"nodes": 1, "edges": 1, "links": 2, "unchanged": 1}
    assert store.info()["set_aside"] == ["count"]
    with pytest.warns(snndb.SnndbWarning, match="hierarchy by count"):
        assert store.sql("SELECT * FROM cluster_members").empty
    store.index()
    store.index("cosine", weights=True, names=True)
    assert store.info().items() >= {"weights_indexed": True, "names_indexed": True}.items()
    assert store.info()["indexed"] == ["count", "cosine"]
    assert store.remove([(2, 1)], directed=True) == {"nodes": 0, "edges": 0, "links": 1, "unchanged": 0}
    assert store.remove([(2, 1)])["edges"] == 1
    with pytest.warns(snndb.SnndbWarning, match="differ in undirected"):
        store.add([(1, 2)], undirected=True)
    with pytest.raises(snndb.UsageError, match="min_weight"):
        store.add([(1, 2)], min_weight=3)


def test_kept_results_and_attributes(store):
    found = store.clusters(1, save="strong")
    pd.testing.assert_frame_equal(store.clusters(saved="strong"), found)
    store.annotate(pd.DataFrame({"id": [1, 2, 3], "kind": ["a", "a", "b"], "year": pd.array([1999, None, 2**60])}))
    store.annotate(pl.DataFrame({"size": [0.5], "who": [4]}), node="who")
    store.annotate(pd.DataFrame({"who": [1], "rank": [7]}).set_index("who"))
    store.annotate(pd.Series({2: True}, name="seen"))
    Path("notes.txt").write_text("3 007\n")
    store.annotate("notes.txt", key="badge")
    with pytest.warns(snndb.SnndbWarning, match="1 name.*'9'"):
        store.annotate({4: "x", 9: "y"}, key="mark")
    assert store.attributes().query("key != 'kind'").to_numpy().tolist() == [
        [3, "badge", "007"],
        [4, "mark", "x"],
        [1, "rank", 7],
        [2, "seen", 1],
        [4, "size", 0.5],
        [1, "year", 1999],
        [3, "year", 2**60],
    ]
    pd.testing.assert_frame_equal(store.compare("strong", "kind"), rows_of_command("compare", "g.db", "strong", "kind"))
    store.add([(4, 1)])
    with pytest.warns(snndb.SnndbWarning, match="has changed since"):
        assert store.clusters(saved="strong", all=True)["cluster"].tolist() == [1, 1, 1, pd.NA]


def test_kept_communities():
    store = snndb.Graph(planted(100, 700)).save("g.db")
    found = store.communities(save="groups")
    pd.testing.assert_frame_equal(rows_of_command("clusters", "g.db", "--saved", "groups"), found)


def test_kept_levels_are_those_that_communities_gives():
    store = snndb.Graph(planted(100, 700)).save("g.db")
    levels = store.levels(save="scale")
    for level in levels["level"]:
        pd.testing.assert_frame_equal(store.clusters(saved=f"scale.{level}"), store.communities(level=level))
    attrs = store.communities().attrs
    assert [attrs["level"]] == levels["level"][levels["default"]].tolist() and attrs["levels"] == len(levels) > 1
    with pytest.raises(snndb.UsageError, match=f"levels are 1 to {len(levels)}"):
        store.communities(level=11)
    with pytest.raises(snndb.UsageError, match="no levels"):
        store.communities(1.0, level=1)


def test_sql_takes_parameters_and_its_nodes_merge_with_integers(store):
    query = "SELECT neighbor, snn FROM neighbors WHERE node = ? AND snn >= ? ORDER BY 1"
    for subject in store, snndb.Graph(store.links()):
        found = subject.sql(query, [np.int64(3), np.float32(0.5)])
        assert found.merge(pd.DataFrame({"neighbor": [2, 4]})).to_numpy().tolist() == [[2, 1]]
        assert subject.sql(query, (3, 9))["neighbor"].dtype == np.int64
    values = [None, 2**62 + 1, 0.5, "'; DROP VIEW edges; --", b"\xff"]
    assert store.sql("SELECT ?, ?, ?, ?, ?", values).iloc[0].tolist() == values
    assert store.sql("SELECT 1; VALUES (NULL), (?)", [2**62 + 1])["column1"].tolist() == [pd.NA, 2**62 + 1]
    for bad in "3", {"node": 3}, [[1, 2]], 3, []:
        with pytest.raises(snndb.UsageError):
            store.sql("SELECT ?", bad)


def test_sql_writes_only_when_asked_and_as_one_transaction(store):
    edit = "INSERT INTO links VALUES (?, ?)"
    with pytest.raises(snndb.UsageError, match="write=True"):
        store.sql(edit, [4, 1])
    with pytest.raises(snndb.UsageError, match="no such table"):
        store.sql(f"{edit}; SELECT * FROM absent", [4, 1], write=True)
    assert len(store.edges()) == 4
    store.sql(edit, np.array([4, 1]), write=True)
    with pytest.raises(snndb.StoreError, match="compute"):
        store.edges()
    with pytest.warns(snndb.SnndbWarning, match="outdated"):
        store.sql("SELECT * FROM edges")
    store.compute()
    assert store.info()["triangles"] == 2


def test_each_fault_has_its_exception(store):
    Path("text.db").write_text("a b\n")
    graph = snndb.Graph(store.links())
    for call, kind, words in [
        (lambda: store.cluster(44, 1), snndb.UnknownNameError, 'no node "44"'),
        (lambda: store.clusters(saved="none"), snndb.UnknownNameError, "nothing named"),
        (lambda: store.clusters(), snndb.UsageError, "pass tau"),
        (lambda: store.clusters(2, "jaccard"), snndb.UsageError, "from 0 to 1"),
        (lambda: store.clusters(float("nan")), snndb.UsageError, "not valid"),
        (lambda: store.sweep("snn"), snndb.UsageError, "not one of count"),
        (lambda: store.mutual(-1), snndb.UsageError, "top"),
        (lambda: graph.clusters(1, save="x"), snndb.UsageError, "only a store"),
        (lambda: graph.save("g.db"), snndb.UsageError, "replace=True"),
        (lambda: graph.save("text.db", replace=True), snndb.StoreError, "not a snndb store"),
        (lambda: snndb.open("text.db"), snndb.StoreError, "not a snndb store"),
        (lambda: snndb.open("none.db"), FileNotFoundError, "none.db"),
        (lambda: snndb.open("g.db", wait=-1), snndb.UsageError, "wait"),
        (lambda: snndb.read("g.db"), snndb.UsageError, "snndb.open"),
    ]:
        with pytest.raises(kind, match=words):
            call()
    assert Path("text.db").read_text() == "a b\n"
    with store:
        store.info()
    with pytest.raises(snndb.UsageError, match="closed"):
        store.info()


def test_a_panic_comes_out_as_an_exception_of_the_family(store):
    # The name passes for an integer by its place, which only an edit behind the triggers can bring about.
    with closing(sqlite3.connect("g.db")) as db:
        db.executescript("DROP TRIGGER snn_node_updated; DROP TRIGGER snn_node_renames_its_rows")
        db.executescript("UPDATE snn_node SET name = 'x' WHERE name = '2'")
    with pytest.raises(snndb.Error, match="a fault in snndb itself") as raised:
        store.neighbors(1)
    assert raised.type is snndb.Error


def test_a_warning_that_is_made_an_error_is_raised(store):
    with warnings.catch_warnings(), pytest.raises(snndb.SnndbWarning):
        warnings.simplefilter("error")
        store.clusters(0.5)


def test_a_store_of_the_first_format_answers_and_is_migrated_by_a_write():
    shutil.copy(ROOT / "tests/fixtures/format-1.db", "g.db")
    store = snndb.open("g.db")
    pd.testing.assert_frame_equal(store.clusters(3), rows_of_command("clusters", "g.db", "--tau", 3))
    assert store.info()["format"] == 1
    store.add([("miso", "kombu")])
    assert store.info()["format"] == 3 and ("miso", "kombu") in links_in(store)


def count_edges(store):
    return len(snndb.Graph(store.links()).edges())


def test_a_store_is_shared_by_threads_and_by_forked_processes(store):
    with ThreadPoolExecutor(4) as threads:
        list(threads.map(lambda node: (store.add([(1, node)]), store.edges()), range(10, 30)))
    with multiprocessing.get_context("fork").Pool(2) as processes:
        assert processes.map_async(count_edges, [store] * 4).get(60) == [24] * 4
    pickle.loads(pickle.dumps(store)).check()


def test_attributes_go_to_the_nodes_that_were_meant(store):
    store.annotate(pd.DataFrame({"age": [3, 4], "node": [1, 2]}))
    store.annotate(pd.DataFrame({"rank": [2]}, index=[4]))
    assert store.attributes().to_numpy().tolist() == [[1, "age", 3], [2, "age", 4], [4, "rank", 2]]
    for words, frame in [
        ("in the index or in the column", pd.DataFrame({"age": [3, 4], "kind": ["x", "y"]}, index=[1, 2])),
        ("another value", pd.DataFrame({"node": [1, 1], "age": [3, 4]})),
        ("different names", pd.DataFrame([[1, 2, 3]], columns=["node", "a", "a"])),
        ("different names", pd.DataFrame()),
    ]:
        with pytest.raises(snndb.InputError, match=words):
            store.annotate(frame)
    with pytest.warns(snndb.SnndbWarning, match="lists"):
        store.annotate(pd.DataFrame({"node": [1], "age": [9], "tags": [["a"]]}))


def test_an_export_replaces_no_database_journal_or_input(store):
    with closing(sqlite3.connect("app.sqlite")) as db:
        db.execute("CREATE TABLE t (x)")
    store.export("graphml", "g.graphml")
    graph = snndb.read("g.graphml")
    before = {name: Path(name).read_bytes() for name in ("g.db", "app.sqlite", "g.graphml")}
    for name, words in [("g.db", "a store"), ("app.sqlite", "database"), ("g.db-journal", "journal")]:
        for write in (store.report().save, lambda path: graph.export("mtx", path)):
            with pytest.raises(snndb.UsageError, match=words):
                write(name)
    for write in (graph.report().save, lambda path: graph.export("graphml", path)):
        with pytest.raises(snndb.UsageError, match="an input"):
            write("g.graphml")
    assert {path.name: path.read_bytes() for path in Path().iterdir()} == before


def test_an_export_is_compressed_by_its_name_and_goes_through_a_pipe(store):
    store.export("mtx", "g.mtx")
    store.export("mtx", "g.mtx.gz")
    assert gzip.decompress(Path("g.mtx.gz").read_bytes()) == Path("g.mtx").read_bytes()
    os.mkfifo("pipe")
    with open(os.open("pipe", os.O_RDONLY | os.O_NONBLOCK), "rb") as pipe:
        store.export("mtx", "pipe")
        assert pipe.read() == Path("g.mtx").read_bytes()


def test_an_update_counts_in_one_order_and_a_report_warns_of_a_fraction(store):
    assert list(store.add([(1, 9)])) == ["nodes", "edges", "links", "unchanged"]
    with pytest.warns(snndb.SnndbWarning, match="acts as 1"):
        store.report(tau=0.5)


def test_labels_of_points_that_go_by_their_rows():
    atoll = pd.read_csv(ROOT / "examples/atoll.csv")
    points, places = atoll[["x", "y"]].to_numpy(), atoll["place"]
    graph = snndb.Graph.from_points(points)
    with pytest.raises(AttributeError, match=r"save\(\)"):
        graph.annotate(places)
    store = graph.save("p.db")
    store.communities(save="found")
    for key, labels in [("list", list(places)), ("array", places.to_numpy())]:
        store.annotate(labels, key=key)
        assert store.compare("found", key).iloc[0].tolist() == [360, 1, 1]
    with pytest.raises(snndb.InputError, match="rename_axis"):
        store.annotate(pd.DataFrame({"code": places.factorize()[0], "place": places}))
    with pytest.warns(snndb.SnndbWarning, match="no row for 1 of the 360"):
        store.annotate(list(places[1:]), key="short")
    with pytest.warns(snndb.SnndbWarning, match="earlier graph"):
        snndb.Graph.from_points(points[100:]).save("p.db", replace=True)


def test_compare_says_what_it_left_out(store):
    store.annotate({1: "a", 2: "a", 3: "b", 4: "b"}, key="all")
    store.annotate({1: "a"}, key="one")
    with pytest.warns(snndb.SnndbWarning, match='3 of the 4 in "all" and 0 of the 1 in "one"'):
        assert store.compare("all", "one").attrs == {"left_out_first": 3, "left_out_second": 0}


def test_check_says_which_view_was_replaced(store):
    store.sql("DROP VIEW edges; CREATE VIEW edges AS SELECT 1", write=True)
    with pytest.warns(snndb.SnndbWarning, match="edges is not snndb's view"):
        store.check()


def test_a_batch_is_read_like_the_import_and_may_be_empty():
    for name, rows in [("first", "1,ann,bo\n"), ("second", "2,bo,cy\n"), ("none", "")]:
        Path(f"{name}.csv").write_text("day,who,whom\n" + rows)
    store = snndb.read("first.csv", source="who", target="whom").save("batches.db")
    assert store.add("none.csv") == {"nodes": 0, "edges": 0, "links": 0, "unchanged": 0}
    assert store.add(pd.DataFrame({"source": [], "target": []}))["nodes"] == 0
    store.add("second.csv")
    assert store.links().to_numpy().tolist() == [["ann", "bo"], ["bo", "cy"]]
