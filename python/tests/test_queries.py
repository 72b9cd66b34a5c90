"""Each answer equals the command's, and networkx's where it has one."""

import json
from pathlib import Path

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from conftest import planted, rows_of_command, run

import snndb

# A method with its arguments, and the command's words. NODE stands for a node.
QUESTIONS = [
    ("nodes", {}, "export DB nodes"),
    ("edges", {}, "export DB edges"),
    ("edges", {"tau": 3}, "export DB edges --tau 3"),
    ("edges", {"tau": "auto", "by": "cosine"}, "export DB edges --tau auto --by cosine"),
    ("edges", {"tau": 2, "by": "jp"}, "export DB edges --tau 2 --by jp"),
    ("links", {}, "export DB links"),
    ("pairs", {"min_shared": 3}, "export DB pairs --min-shared 3"),
    ("pairs", {"via": "out", "with_self": True}, "export DB pairs --via out --with-self"),
    ("neighbors", {"node": "NODE"}, "neighbors DB NODE"),
    ("similar", {"node": "NODE", "top": 7, "via": "in"}, "similar DB NODE --top 7 --via in"),
    ("mutual", {}, "mutual DB"),
    ("mutual", {"top": 3}, "mutual DB --top 3"),
    ("sweep", {}, "sweep DB"),
    ("sweep", {"by": "jaccard", "step": 0.1}, "sweep DB --by jaccard --step 0.1"),
    ("cluster", {"node": "NODE"}, "cluster DB NODE"),
    ("cluster", {"node": "NODE", "by": "cosine"}, "cluster DB NODE --by cosine"),
    ("cluster", {"node": "NODE", "tau": 2}, "cluster DB NODE --tau 2"),
    ("cluster", {"node": "NODE", "tau": "auto"}, "cluster DB NODE --tau auto"),
    ("clusters", {"tau": 4, "min_size": 3}, "clusters DB --tau 4 --min-size 3"),
    ("clusters", {"tau": 0.5, "by": "cosine", "attach": True}, "clusters DB --tau 0.5 --by cosine --attach"),
    ("clusters", {"tau": "auto", "attach": True}, "clusters DB --tau auto --attach"),
    ("clusters", {"tau": 3, "core": 4}, "clusters DB --tau 3 --core 4"),
    ("clusters", {"tau": 3, "refine": True}, "clusters DB --tau 3 --refine"),
    ("clusters", {"tau": 3, "summary": True}, "clusters DB --tau 3 --summary"),
    ("communities", {}, "communities DB"),
    ("communities", {"resolution": 0.5, "summary": True}, "communities DB --resolution 0.5 --summary"),
    ("communities", {"level": 1, "confidence": True}, "communities DB --level 1 --confidence"),
    ("communities", {"max_size": 6, "summary": True}, "communities DB --max-size 6 --summary"),
    ("levels", {}, "communities DB --levels"),
]


@pytest.fixture(scope="module", params=["{}", "n{}"], ids=["integers", "texts"])
def named(request, tmp_path_factory):
    """A graph, a store that the command made of the same links, and one of its nodes."""
    folder = tmp_path_factory.mktemp("graph")
    frame = pd.DataFrame(planted(200, 1400), columns=["source", "target"])
    frame.map(request.param.format).to_csv(folder / "g.csv", index=False)
    run("import", folder / "g.db", folder / "g.csv", check=True)
    return snndb.Graph(pd.read_csv(folder / "g.csv")), snndb.open(folder / "g.db"), request.param.format(107)


@pytest.mark.parametrize(("method", "keywords", "words"), QUESTIONS, ids=[words for *_, words in QUESTIONS])
def test_a_graph_and_a_store_give_the_commands_rows_and_types(named, method, keywords, words):
    graph, store, node = named
    expected = rows_of_command(*[{"DB": store.path, "NODE": node}.get(word, word) for word in words.split()])
    assert len(expected) > 0
    keywords = {key: node if value == "NODE" else value for key, value in keywords.items()}
    for subject in graph, store:
        pd.testing.assert_frame_equal(getattr(subject, method)(**keywords), expected, check_exact=True)


def test_nodes_in_no_cluster_have_missing_values_and_the_others_stay_integers(named):
    graph, store, _ = named
    expected = rows_of_command("clusters", store.path, "--tau", 6, "--all").astype(
        {"cluster": "Int64", "size": "Int64"}
    )
    assert expected["cluster"].isna().any()
    pd.testing.assert_frame_equal(graph.clusters(6, all=True), expected)


def test_figures_beside_the_rows(named):
    graph, store, _ = named
    info = json.loads(run("info", store.path, "--json").stdout)
    assert store.info() == info
    assert graph.info() | {"sources": None} == info | {"sources": None}
    assert graph.mutual(1).attrs["total"] == info["mutual_links"]
    best = graph.sweep().sort_values("modularity").iloc[-1]
    assert graph.clusters("auto").attrs == {"tau": best["tau"], "modularity": best["modularity"]}
    assert repr(graph) == f"<snndb.Graph of 200 nodes and {info['edges']:,} edges>"


def test_files_and_the_report_are_the_commands(named):
    graph, store, _ = named
    for what, keywords, flags in [("mtx", {}, []), ("graphml", {"tau": 3}, ["--tau", 3])]:
        graph.export(what, "out", **keywords)
        assert Path("out").read_text() == run("export", store.path, what, *flags).stdout
    store.report().save("page.html")
    assert Path("page.html").read_text() == run("report", store.path).stdout
    assert store.report(by="cosine", tau=0.4).html == run("report", store.path, "--by", "cosine", "--tau", 0.4).stdout
    with pytest.raises(snndb.UnknownNameError):
        store.report(saved="never kept")
    with pytest.raises(snndb.UsageError, match="is a store"):
        graph.export("mtx", store.path)


def test_sweep_names_the_threshold_that_auto_takes_and_neighbors_takes_top(named):
    graph, store, _ = named
    node = graph.nodes().sort_values("degree")["node"].iloc[-1]
    for subject in graph, store:
        assert subject.sweep("cosine").attrs["best_tau"] == subject.clusters("auto", "cosine").attrs["tau"]
        assert subject.neighbors(node, top=2).equals(subject.neighbors(node).head(2))


def test_a_report_draws_the_nodes_at_two_attributes():
    store = snndb.Graph([(0, 1), (1, 2), (2, 0)]).save("g.db")
    store.annotate(pd.DataFrame({"node": [0, 1, 2], "u": [0.5, 1.5, 2.5], "v": [1, 0, 1]}))
    assert store.report(coordinates=("u", "v")).html == run("report", store.path, "--coordinates", "u,v").stdout
    for wrong in ["uv", ("u",), ("u", "w")]:
        with pytest.raises(snndb.UsageError):
            store.report(coordinates=wrong)


def test_a_report_stays_inside_its_frame_in_a_notebook():
    shown = snndb.Graph([('"></iframe><b>', "x")]).report(title='"><i>')._repr_html_()
    assert shown.startswith("<iframe") and (shown.count("<"), shown.count('"')) == (2, 8)


@pytest.mark.parametrize("seed", range(5))
def test_weights_are_networkxs_common_neighbours_and_jaccard(seed):
    theirs = nx.powerlaw_cluster_graph(150, 4, 0.5, seed=seed)
    edges = snndb.Graph(theirs).edges()
    pairs = list(zip(edges["source"], edges["target"], strict=True))
    assert set(pairs) == {tuple(sorted(edge)) for edge in theirs.edges}
    assert edges["snn"].tolist() == [len(nx.common_neighbors(theirs, *pair)) for pair in pairs]
    assert edges["jaccard"].tolist() == [score for *_, score in nx.jaccard_coefficient(theirs, pairs)]


@pytest.mark.parametrize("is_stored", [False, True])
def test_other_libraries_get_the_weights_the_attributes_and_lone_nodes(is_stored):
    given = nx.Graph([(10, 20), (20, 30), (30, 10), (30, 40)])
    given.add_node(5, kind="lone")
    graph = snndb.Graph(given).save("g.db") if is_stored else snndb.Graph(given)

    matrix = graph.to_scipy()
    assert matrix.nnz == 8
    assert matrix.toarray().tolist() == [[0] * 5, [0, 0, 1, 1, 0], [0, 1, 0, 1, 0], [0, 1, 1, 0, 0], [0] * 5]
    assert graph.to_scipy("jaccard")[1, 2] == 1 / 3

    scores = {"weight": 1, "snn": 1, "jaccard": 1 / 3, "cosine": 1.0}
    back = graph.to_networkx()
    assert (back.edges[10, 20], back.edges[30, 40]["snn"], back.nodes[5]) == (scores, 0, {"kind": "lone"})
    other = graph.to_igraph()
    assert isinstance(other, igraph.Graph) and other.es[other.get_eid("10", "20")].attributes() == scores
    assert other.vs["kind"] == ["lone", None, None, None, None]
    pd.testing.assert_frame_equal(snndb.Graph(other).edges(), graph.edges())


def test_the_type_of_node_columns_follows_all_names_and_not_those_in_the_answer(store):
    assert store.cluster(np.int32(1), 1)["node"].dtype == np.int64
    assert store.cluster("4", 1)["node"].dtype == np.int64
    for odd in ["007", 2**63, -(2**63) - 1]:
        graph = snndb.Graph([(1, 2), (2, 3), (3, 1), (3, odd)])
        store.add([(3, odd)], index=False)
        for subject in graph, store, graph.save("other.db", replace=True):
            assert subject.cluster(1, 1)["node"].tolist() == ["1", "2", "3"]
        store.sql("DELETE FROM nodes WHERE node = ?", [odd], write=True)
        store.compute()
    assert store.nodes()["node"].tolist() == [1, 2, 3, 4]


def test_a_graph_with_no_edges_gives_empty_frames():
    graph = snndb.Graph([])
    assert [len(frame) for frame in (graph.edges(), graph.nodes(), graph.clusters(1), graph.pairs())] == [0] * 4
    assert list(graph.save("g.db").edges()) == ["source", "target", "snn", "jaccard", "cosine"]
