"""`communities` on points against HDBSCAN and Leiden, by adjusted Rand index with the known groups."""

import argparse
import io
import random
import sys
from collections.abc import Iterable
from functools import partial
from pathlib import Path

import igraph
import numpy as np
import pandas as pd
import point_sets
from harness import WORK, print_table, snndb
from point_sets import NOISE, Family, PointSet
from sklearn.cluster import HDBSCAN
from sklearn.metrics import adjusted_rand_score

FIRST_SEED = 101


def scores(known: PointSet, k: int, seed: int) -> list[float]:
    """Ours, HDBSCAN's and Leiden's. HDBSCAN's noise is one more group."""
    np.save(file := WORK / "labelled.npy", known.points)

    def table(command: str, *rest: str) -> pd.DataFrame:
        return pd.read_csv(io.StringIO(snndb(command, file, *rest, "--points", "-k", k).stdout))

    ours = table("communities").sort_values("node")["cluster"].to_numpy()
    hdbscan = HDBSCAN(min_cluster_size=15, copy=True).fit_predict(known.points)
    edges = table("export", "edges")
    random.seed(seed)
    graph = igraph.Graph(len(known.groups), edges[["source", "target"]].to_numpy())
    leiden = np.array(graph.community_leiden("modularity", weights=edges["jaccard"], n_iterations=5).membership)
    is_scored = known.groups != NOISE
    return [adjusted_rand_score(known.groups[is_scored], labels[is_scored]) for labels in (ours, hdbscan, leiden)]


def compare(heading: str, families: Iterable[Family], k: int, seeds: int) -> None:
    rows, means = [], []
    for title, make in families:
        print(title, file=sys.stderr)
        results = [scores(make(seed), k, seed) for seed in range(FIRST_SEED, FIRST_SEED + seeds)]
        means.append(np.mean(results, axis=0))
        rows.append([title, *(f"{mean:z.2f}" for mean in means[-1])])
    rows.append(["**mean**", *(f"**{mean:.2f}**" for mean in np.mean(means, axis=0))])
    print_table([heading, "snndb", "HDBSCAN", "Leiden"], rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=3, help="for the generated families; 0 leaves them out")
    parser.add_argument("-k", type=int, default=20)
    parser.add_argument("folders", type=Path, nargs="*", help="folders of NAME.csv and NAME.labels")
    arguments = parser.parse_args()

    for folder in arguments.folders:
        tables = sorted(folder.glob("*.csv"))
        compare(folder.name, [(table.stem, partial(point_sets.from_files, table)) for table in tables], arguments.k, 1)
    if arguments.seeds > 0:
        compare("Unseen families", point_sets.unseen_families(), arguments.k, arguments.seeds)
        compare("Families in view", point_sets.families(), arguments.k, arguments.seeds)


if __name__ == "__main__":
    main()
