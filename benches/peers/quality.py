"""`communities` against igraph's Leiden and two-level Infomap, by adjusted Rand index with the known groups."""

import argparse
import io
import random
import sys
from collections.abc import Iterable
from functools import partial
from pathlib import Path

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import planted
from harness import SNNDB, WORK, print_table, run, snndb
from planted import UNLABELLED, Family, Labelled
from sklearn.metrics import adjusted_rand_score

FIRST_SEED = 101
# A graph with more nodes gets one seed, and Leiden two iterations: the peers take minutes on it.
LARGE = 50_000
WARNING = "no more structure than chance"


def named(pairs: Iterable[Iterable[str]], groups: dict[str, str], seed: int) -> Labelled:
    ids: dict[str, int] = {}
    edges = [[ids.setdefault(name, len(ids)) for name in pair] for pair in pairs]
    numbers = {group: number for number, group in enumerate(sorted(set(groups.values())))}
    return planted.labelled(edges, [numbers[groups[name]] if name in groups else UNLABELLED for name in ids], seed)


def labelled_file(edges: Path, labels: Path, seed: int) -> Labelled:
    rows = snndb("export", edges, "links", "--format", "tsv", "--raw").stdout.splitlines()[1:]
    groups = dict(line.split("\t") if "\t" in line else line.split() for line in labels.read_text().splitlines())
    return named((row.split("\t") for row in rows), groups, seed)


def gml_file(path: Path, seed: int) -> Labelled:
    graph = nx.read_gml(path)
    return named(graph.edges(), {node: str(graph.nodes[node]["value"]) for node in graph}, seed)


def ours(graph: Labelled) -> tuple[np.ndarray, bool]:
    """Each node's community, and whether the warning came."""
    pd.DataFrame(graph.edges).to_csv(file := WORK / "labelled.tsv", sep="\t", header=False, index=False)
    done = run(SNNDB, "communities", file, "--no-header")
    found = pd.read_csv(io.StringIO(done.stdout)).sort_values("node")
    return found["cluster"].to_numpy(), WARNING in done.stderr


def scores(graph: Labelled, seed: int) -> list[float]:
    """Ours, Leiden's and Infomap's, and 1 if we warned."""
    found, has_warned = ours(graph)
    random.seed(seed)
    peer = igraph.Graph(len(graph.groups), graph.edges)
    leiden = peer.community_leiden("modularity", n_iterations=2 if peer.vcount() > LARGE else -1).membership
    infomap = peer.community_infomap(trials=1).membership
    is_scored = graph.groups != UNLABELLED
    known = graph.groups[is_scored]
    return [adjusted_rand_score(known, np.array(labels)[is_scored]) for labels in (found, leiden, infomap)] + [
        has_warned
    ]


def compare(heading: str, families: Iterable[Family], seeds: int, with_mean: bool = False) -> None:
    rows, means = [], []
    for title, make in families:
        print(title, file=sys.stderr)
        results = []
        for seed in range(FIRST_SEED, FIRST_SEED + seeds):
            results.append(scores(graph := make(seed), seed))
            if len(graph.groups) > LARGE:
                break
        means.append(np.mean(results, axis=0)[:3])
        warnings = int(sum(result[3] for result in results))
        rows.append([title, *(f"{mean:z.2f}" for mean in means[-1]), f"{warnings}/{len(results)}" if warnings else ""])
    if with_mean:
        rows.append(["**mean**", *(f"**{mean:.2f}**" for mean in np.mean(means, axis=0)), ""])
    print_table([heading, "snndb", "Leiden", "Infomap", "warned"], rows)


def count_warnings(seeds: int) -> None:
    rows = []
    for title, make in planted.without_groups():
        warnings = sum(ours(make(seed))[1] for seed in range(FIRST_SEED, FIRST_SEED + seeds))
        rows.append([title, f"{warnings}/{seeds}"])
    print_table(["No groups", "warned"], rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=5)
    parser.add_argument("--folder", type=Path, help="a folder of NAME.edges and NAME.labels")
    parser.add_argument("--gml", type=Path, help="a GML file whose nodes have their group as `value`")
    parser.add_argument("--labelled", type=Path, nargs=2, help="an edge list, and `node group` lines")
    arguments = parser.parse_args()

    files = (
        [(edges, edges.with_suffix(".labels")) for edges in sorted(arguments.folder.glob("*.edges"))]
        if arguments.folder
        else []
    )
    files += [arguments.labelled] if arguments.labelled else []
    real: list[Family] = [(edges.name.split(".")[0], partial(labelled_file, edges, labels)) for edges, labels in files]
    real += [(arguments.gml.stem, partial(gml_file, arguments.gml))] if arguments.gml else []
    if real:
        compare("Real graphs", real, arguments.seeds, with_mean=True)
    compare("Unseen families", planted.unseen_families(), arguments.seeds)
    count_warnings(arguments.seeds)
    compare("Families in view", planted.families(), arguments.seeds)


if __name__ == "__main__":
    main()
