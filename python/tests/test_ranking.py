"""Similar nodes against networkx, and parts of a graph."""

import networkx as nx
import pytest

import snndb

PEERS = {
    "jaccard": nx.jaccard_coefficient,
    "adamic-adar": nx.adamic_adar_index,
    "resource-allocation": nx.resource_allocation_index,
}


@pytest.mark.parametrize("by", PEERS)
def test_scores_equal_those_of_networkx(by):
    peer = nx.powerlaw_cluster_graph(200, 3, 0.4, seed=1)
    graph = snndb.Graph(peer)
    found = graph.most_similar(top=200, by=by, not_adjacent=True)
    assert list(found.columns) == ["node", "rank", "other", "shared", "score", "adjacent"]
    expected = {}
    for first, second, score in PEERS[by](peer):
        if score > 0:
            expected[first, second] = expected[second, first] = score
    assert found.set_index(["node", "other"])["score"].to_dict() == pytest.approx(expected, rel=1e-13)

    one = graph.similar(7, 3, by=by, not_adjacent=True)
    assert (
        one[["node", "score"]].to_numpy().tolist()
        == found.query("node == 7")[["other", "score"]][:3].to_numpy().tolist()
    )
    assert "score" not in graph.similar(7)


def test_shared_with_gives_the_common_neighbours():
    peer = nx.karate_club_graph()
    assert set(snndb.Graph(peer).neighbors(33, shared_with=0)["node"]) == set(nx.common_neighbors(peer, 33, 0))


def test_a_part_is_the_induced_subgraph():
    peer = nx.karate_club_graph()
    graph = snndb.Graph(peer)
    store = graph.save("g.db")
    members = store.communities(save="groups").query("cluster == 2")["node"]
    for subject, part, expected in (
        (graph, {"around": 0}, nx.ego_graph(peer, 0)),
        (store, {"saved": "groups", "cluster": 2}, peer.subgraph(members)),
    ):
        assert subject.nodes(**part).set_index("node")["degree"].to_dict() == dict(peer.degree(expected))
        assert len(subject.edges(**part).merge(graph.edges())) == expected.size() == len(subject.links(**part)) / 2
        subject.export("graphml", "part.graphml", **part)
        assert nx.utils.edges_equal(nx.read_graphml("part.graphml", int).edges, expected.edges)

    with pytest.raises(snndb.UnknownNameError, match="it has 1"):
        store.edges(saved="groups", cluster=99)
    with pytest.raises(snndb.UsageError, match="both saved and cluster"):
        store.edges(cluster=1)
