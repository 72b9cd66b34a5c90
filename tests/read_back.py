"""Checks that networkx, igraph and scipy read the exports, and `compare` against scikit-learn.

Usage: read_back.py SNNDB
"""

import io
import subprocess
import sys
import tempfile
from pathlib import Path

import igraph
import networkx as nx
import numpy as np
import scipy.io
from sklearn.metrics import adjusted_rand_score, normalized_mutual_info_score

SAMPLE = (Path(__file__).parents[1] / "examples" / "ingredients.csv").read_text()
LINKS = SAMPLE + '"<&>""é",basil\n"<&>""é",tomato\n'


def export(*arguments):
    command = [sys.argv[1], "export", "-", "--quiet", *arguments]
    return subprocess.run(command, input=LINKS.encode(), capture_output=True, check=True).stdout


graph = nx.read_graphml(io.BytesIO(export("graphml", "--tau", "2")))
assert (len(graph), graph.number_of_edges(), graph.is_directed()) == (32, 81, False)
assert set(graph['<&>"é']) == {"basil", "tomato"}
for u, v, jaccard in nx.jaccard_coefficient(graph, graph.edges):
    assert (graph[u][v]["snn"], graph[u][v]["jaccard"]) == (len(nx.common_neighbors(graph, u, v)), jaccard)

heavy = graph.edge_subgraph((u, v) for u, v, snn in graph.edges(data="snn") if snn >= 2)
clusters = nx.utils.groups(nx.get_node_attributes(graph, "cluster")).values()
assert sorted(map(sorted, clusters)) == sorted(map(sorted, nx.connected_components(heavy)))

matrix = scipy.io.mmread(io.BytesIO(export("mtx")))
assert matrix.nnz == 2 * 81
assert (matrix.toarray() == nx.to_numpy_array(graph, sorted(graph, key=str.encode), weight="snn")).all()


def snndb(*arguments, stdin=""):
    command = [sys.argv[1], "--quiet", *map(str, arguments)]
    return subprocess.run(command, input=stdin, capture_output=True, check=True, text=True).stdout


with tempfile.TemporaryDirectory() as folder:
    store, graphml = Path(folder, "g.db"), Path(folder, "g.graphml")
    snndb("import", store, "-", stdin="AT&T,b\nb,c\nc,AT&T\n")
    snndb("annotate", store, "-", stdin="id,year,code\nAT&T,1885,007\nb,1999,x\nc,2004,y\n")
    snndb("export", store, "graphml", "-o", graphml)
    first = igraph.Graph.Read_GraphML(str(graphml)).vs[0]
    assert (first["name"], first["year"], first["code"]) == ("AT&T", 1885, "007")
    assert nx.read_graphml(graphml).nodes["AT&T"] == {"name": "AT&T", "degree": 2, "year": 1885, "code": "007"}

    rng = np.random.default_rng(7)
    labellings = [rng.integers(0, groups, 2000) for groups in (1, 2, 7, 300)] + [np.arange(2000)]
    labellings += [np.where(rng.random(2000) < 0.2, 0, labellings[2])]
    keys = [f"k{index}" for index in range(len(labellings))]
    rows = [["id", *keys], *zip(range(2000), *labellings, strict=True)]
    snndb("import", store, "-", "--replace", stdin="".join(f"{node} {node + 1}\n" for node in range(2000)))
    snndb("annotate", store, "-", stdin="".join(",".join(map(str, row)) + "\n" for row in rows))
    for key, labels in zip(keys, labellings, strict=True):
        for other_key, others in zip(keys, labellings, strict=True):
            found = np.array(snndb("compare", store, key, other_key).splitlines()[1].split(","), float)
            expected = [2000, adjusted_rand_score(labels, others), normalized_mutual_info_score(labels, others)]
            assert np.allclose(found, expected, rtol=0, atol=1e-12), (key, other_key, found, expected)
print("networkx, igraph and scipy read the exports back, and compare agrees with scikit-learn")
