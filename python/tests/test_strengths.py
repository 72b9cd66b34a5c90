"""Strengths from whatever holds links, and back."""

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from scipy import sparse

import snndb

ROWS = [(0, 1, 0.5), (1, 0, 2.0), (1, 2, 4.0), (2, 2, 9.0)]
FRAME = pd.DataFrame(ROWS, columns=["source", "target", "minutes"])


def as_networkx():
    graph = nx.MultiGraph()
    graph.add_weighted_edges_from(ROWS, colour="red")
    return graph


HOLDERS = {
    "pandas": FRAME,
    "pandas with a known name": FRAME.assign(score=FRAME["minutes"], minutes=0),
    "polars": pl.DataFrame(FRAME.to_dict("list")),
    "arrow": pa.table(FRAME.to_dict("list")),
    "triples": ROWS,
    "array": np.array(ROWS),
    "sparse": sparse.coo_array((FRAME["minutes"], (FRAME["source"], FRAME["target"]))),
    "networkx": as_networkx(),
    "igraph": igraph.Graph([row[:2] for row in ROWS], edge_attrs={"weight": [row[2] for row in ROWS]}),
}


@pytest.mark.parametrize("holder", HOLDERS)
@pytest.mark.parametrize(("rule", "expected"), [("max", [2, 4]), ("sum", [2.5, 4]), ("count", [2, 1])])
def test_every_holder_of_links_gives_its_weights(holder, rule, expected):
    edges = snndb.Graph(HOLDERS[holder], strength=rule).edges()
    assert edges.columns[-1] == "strength"
    assert edges["strength"].tolist() == expected


def test_weights_that_are_missing_or_in_doubt_are_refused():
    with pytest.raises(snndb.UsageError, match="weight="):
        snndb.Graph(FRAME.assign(cost=1), strength="sum")
    assert snndb.Graph(FRAME.assign(cost=1), strength="sum", weight="cost").edges()["strength"].tolist() == [2, 1]
    for bad in (None, "high", np.inf):
        with pytest.raises(snndb.InputError, match="row 2"):
            snndb.Graph(FRAME.assign(minutes=[1, 2, bad, 4]), strength="max")
    with pytest.raises(snndb.InputError, match=r"the edge \('b', 'c'\)"):
        snndb.Graph(nx.Graph([("a", "b", {"weight": 1}), ("b", "c")]), strength="max")
    with pytest.raises(snndb.UsageError, match="pass strength="):
        snndb.Graph(FRAME).communities(by="strength")


def test_a_store_merges_a_batch_by_its_rule(tmp_path):
    store = snndb.Graph(FRAME.assign(cost=1), strength="sum", weight="minutes").save(tmp_path / "g.db")
    store.add(pd.DataFrame({"source": [1], "target": [0], "weight": [100], "minutes": [1]}))
    store.add([(2, 3, 7)])
    store.remove([(2, 1)])
    store.sql("INSERT INTO links VALUES (3, 4)", write=True)
    store.compute()
    np.testing.assert_equal(store.edges()["strength"].to_numpy(), [3.5, 7, np.nan])
    np.testing.assert_equal(store.neighbors(3)["strength"].to_numpy(), [7, np.nan])
    with pytest.raises(snndb.UsageError, match="keeps strengths by sum"):
        store.add(snndb.Graph([(5, 6)]))


def test_networkx_gets_the_strength_beside_the_weight_and_agrees_on_the_modularity():
    novel = nx.les_miserables_graph()
    graph = snndb.Graph(novel, strength="max")
    edge = graph.to_networkx().edges["Valjean", "Cosette"]
    assert (edge["weight"], edge["strength"]) == (edge["snn"], novel.edges["Valjean", "Cosette"]["weight"])
    assert graph.to_igraph().es["strength"] == graph.edges()["strength"].tolist()

    found = graph.communities(by="strength")
    groups = found.groupby("cluster")["node"].agg(set)
    assert found.attrs["modularity"] == pytest.approx(nx.community.modularity(novel, groups))
    assert graph.levels(by="strength").query("default")["modularity"].item() == found.attrs["modularity"]


def test_nothing_but_the_weights_is_taken_for_them():
    graph = snndb.Graph(FRAME, strength="max")
    for other in graph.to_networkx(), graph.to_igraph():
        assert snndb.Graph(other, strength="max").edges()["strength"].tolist() == [2, 4]
    signed = FRAME.assign(corr=-FRAME["minutes"], score=7)
    assert snndb.Graph(signed, strength="max", abs_weight=True).edges()["strength"].tolist() == [2, 4]
    with pytest.raises(snndb.InputError, match="keys"):
        snndb.Graph(as_networkx().edges, strength="sum")
    with pytest.raises(snndb.UsageError, match="'minutes', as those of the import"):
        graph.save("calls.db").add(FRAME.rename(columns={"minutes": "year"}))
