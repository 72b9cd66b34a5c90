"""The levels of `communities` beside Leiden at every resolution, MCL, EVoC, and UMAP with HDBSCAN."""

import argparse
import io
import random
import sys
import warnings
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

import evoc
import igraph
import markov_clustering
import numpy as np
import pandas as pd
import planted
import point_sets
import umap
from harness import WORK, fresh, print_table, snndb
from quality import FIRST_SEED, labelled_file
from scipy import sparse
from sklearn.cluster import HDBSCAN
from sklearn.metrics import adjusted_rand_score
from sklearn.neighbors import KNeighborsClassifier

SEEDS = range(FIRST_SEED, FIRST_SEED + 3)
MODULARITY_RESOLUTIONS = 2.0 ** np.arange(-4, 6.1, 0.5)
POTTS_RESOLUTIONS = 2.0 ** np.arange(-16, 0, 0.5)
SMALLEST_COMPLEX = 3


@dataclass
class Ladder:
    """Each array goes by node. The nodes are numbered from 0."""

    levels: list[np.ndarray]
    default: np.ndarray
    confidences: np.ndarray


def ladder_of(file: Path, *flags: str) -> Ladder:
    def table(command: str, *rest: str) -> pd.DataFrame:
        return pd.read_csv(io.StringIO(snndb(command, store, *rest).stdout))

    snndb("import", store := fresh("levels.db"), file, *flags)
    numbers = table("communities", "--levels", "--save", "level")["level"]
    levels = [table("clusters", "--saved", f"level.{number}").sort_values("node") for number in numbers]
    default = table("communities", "--confidence").sort_values("node")
    labels = [level["cluster"].to_numpy() for level in levels]
    return Ladder(labels, default["cluster"].to_numpy(), default["confidence"].to_numpy())


def ladder_of_edges(edges: np.ndarray) -> Ladder:
    pd.DataFrame(edges).to_csv(file := WORK / "levels.tsv", sep="\t", header=False, index=False)
    return ladder_of(file, "--no-header")


def ladder_of_points(points: np.ndarray, metric: str) -> Ladder:
    np.save(file := WORK / "levels.npy", points)
    return ladder_of(file, "--points", "--metric", metric)


def leiden_at_every_resolution(edges: np.ndarray, seed: int) -> list[np.ndarray]:
    random.seed(seed)
    graph = igraph.Graph(edges=edges).simplify()
    runs = [("modularity", resolution) for resolution in MODULARITY_RESOLUTIONS]
    runs += [("CPM", resolution) for resolution in POTTS_RESOLUTIONS]
    return [np.array(graph.community_leiden(kind, resolution=at, n_iterations=4).membership) for kind, at in runs]


def agreement(known: np.ndarray, found: np.ndarray) -> float:
    """Nodes whose known group is negative are not scored."""
    return float(adjusted_rand_score(known[known >= 0], found[known >= 0]))


def best_agreement(known: np.ndarray, divisions: Iterable[np.ndarray]) -> float:
    return max(agreement(known, found) for found in divisions)


OUR_COLUMNS = ["default", "its surest 4/5", "best level"]


def our_scores(known: np.ndarray, ladder: Ladder) -> list[float]:
    surest = np.argsort(ladder.confidences, kind="stable")[len(known) // 5 :]
    of_surest = agreement(known[surest], ladder.default[surest])
    return [agreement(known, ladder.default), of_surest, best_agreement(known, ladder.levels)]


def print_with_mean(columns: list[str], scores: dict[str, list[float]]) -> None:
    rows = [[name, *(f"{score:z.2f}" for score in row)] for name, row in scores.items()]
    rows.append(["**mean**", *(f"**{mean:.2f}**" for mean in np.mean(list(scores.values()), axis=0))])
    print_table(columns, rows)


def compare_graphs(folder: Path) -> None:
    scores = {}
    for file in sorted(folder.glob("*.edges")):
        print(file.stem, file=sys.stderr)
        results = []
        for seed in SEEDS:
            graph = labelled_file(file, file.with_suffix(".labels"), seed)
            of_leiden = best_agreement(graph.groups, leiden_at_every_resolution(graph.edges, seed))
            results.append([*our_scores(graph.groups, ladder_of_edges(graph.edges)), of_leiden])
        scores[file.stem] = np.mean(results, axis=0).tolist()
    print_with_mean(["Graphs", *OUR_COLUMNS, "best of Leiden"], scores)


def count_matches(complexes: list[list[int]], labels: np.ndarray) -> int:
    """A group matches a complex if their overlap, squared, is at least a quarter of the product of their sizes."""
    sizes = np.bincount(labels)
    matches = 0
    for members in complexes:
        overlaps = np.bincount(labels[members], minlength=len(sizes))
        matches += bool(np.any((4 * overlaps**2 >= sizes * len(members)) & (sizes >= SMALLEST_COMPLEX)))
    return matches


def markov_clusters(edges: np.ndarray) -> np.ndarray:
    adjacency = igraph.Graph(edges=edges).simplify().get_adjacency_sparse().toarray().astype(float)
    flows = markov_clustering.run_mcl(adjacency, inflation=2)
    labels = np.zeros(len(adjacency), int)
    for number, members in enumerate(markov_clustering.get_clusters(sparse.csr_matrix(flows))):
        labels[list(members)] = number
    return labels


def compare_complexes(folder: Path) -> None:
    known = [line.split() for line in next(folder.glob("*.txt")).read_text().splitlines()]
    rows = []
    for file in sorted(folder.glob("*.tsv")):
        ends = pd.read_csv(file, sep="\t", header=None, usecols=[0, 1]).to_numpy()
        names, numbers = np.unique(ends, return_inverse=True)
        edges, number_of = numbers.reshape(-1, 2), {name: number for number, name in enumerate(names)}
        complexes = [[number_of[name] for name in members if name in number_of] for members in known]
        complexes = [members for members in complexes if len(members) >= SMALLEST_COMPLEX]
        ladder = ladder_of_edges(edges)
        methods = [ladder.default], ladder.levels, [markov_clusters(edges)], leiden_at_every_resolution(edges, SEEDS[0])
        most = [max(count_matches(complexes, labels) for labels in divisions) for divisions in methods]
        rows.append([file.stem, *map(str, [len(complexes), *most])])
    print_table(["Complexes matched", "of", "default", "best level", "MCL", "best of Leiden"], rows)


def compare_nested() -> None:
    rows = []
    for title, make in planted.nested_families():
        ours, theirs = [], []
        for seed in SEEDS:
            graph = make(seed)
            levels, runs = ladder_of_edges(graph.edges).levels, leiden_at_every_resolution(graph.edges, seed)
            ours.append([best_agreement(known, levels) for known in graph.groups.T])
            theirs.append([best_agreement(known, runs) for known in graph.groups.T])
        rows.append([title, *(", ".join(f"{worst:.2f}" for worst in np.min(of, axis=0)) for of in (ours, theirs))])
    print_table(["Each scale, finest first", "best level", "best of Leiden"], rows)


def with_noise_placed(points: np.ndarray, labels: np.ndarray) -> np.ndarray:
    """Gives each point of noise the group of the nearest point that has one."""
    is_noise, placed = labels < 0, labels.copy()
    if is_noise.any() and not is_noise.all():
        nearest = KNeighborsClassifier(1, metric="cosine").fit(points[~is_noise], labels[~is_noise])
        placed[is_noise] = nearest.predict(points[is_noise])
    return placed


def scores_of_text_peers(points: np.ndarray, known: np.ndarray, seed: int) -> list[float]:
    """EVoC's default and its best layer, and UMAP with HDBSCAN as BERTopic sets them."""
    model = evoc.EVoC(random_state=seed).fit(points)
    layers = [with_noise_placed(points, layer) for layer in model.cluster_layers_]
    embedded = umap.UMAP(15, n_components=5, min_dist=0, metric="cosine", random_state=seed).fit_transform(points)
    of_hdbscan = with_noise_placed(points, HDBSCAN(min_cluster_size=10, copy=True).fit_predict(embedded))
    of_evoc = with_noise_placed(points, model.labels_)
    return [agreement(known, of_evoc), best_agreement(known, layers), agreement(known, of_hdbscan)]


def numbered_lines(file: Path) -> np.ndarray:
    return np.asarray(np.unique(file.read_text().splitlines(), return_inverse=True)[1])


def compare_texts(folder: Path) -> None:
    scores, notes = {}, []
    for file in sorted(folder.glob("*.npy")):
        print(file.stem, file=sys.stderr)
        points, known = np.load(file).astype(np.float32), numbered_lines(file.with_suffix(".labels"))
        ladder = ladder_of_points(points, "cosine")
        of_peers = np.mean([scores_of_text_peers(points, known, seed) for seed in SEEDS], axis=0)
        scores[file.stem] = [*our_scores(known, ladder), *of_peers]
        if (domains := file.with_suffix(".domains")).exists():
            notes.append(f"{domains.name}: best level {best_agreement(numbered_lines(domains), ladder.levels):.2f}")
    print_with_mean(["Texts", *OUR_COLUMNS, "EVoC", "its best layer", "UMAP, HDBSCAN"], scores)
    print(*notes, sep="\n")


def score_points(folder: Path) -> None:
    scores = {}
    for file in sorted(folder.glob("*.csv")):
        known = point_sets.from_files(file, SEEDS[0])
        scores[file.stem] = our_scores(known.groups, ladder_of_points(known.points, "euclidean"))
    print_with_mean(["Points", *OUR_COLUMNS], scores)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--graphs", type=Path, help="a folder of NAME.edges and NAME.labels")
    parser.add_argument("--complexes", type=Path, help="a folder of NAME.tsv, and one .txt with a complex on each line")
    parser.add_argument("--nested", action="store_true", help="planted groups inside planted groups")
    parser.add_argument("--texts", type=Path, help="a folder of NAME.npy, NAME.labels and perhaps NAME.domains")
    parser.add_argument("--points", type=Path, help="a folder of NAME.csv and NAME.labels")
    arguments = parser.parse_args()

    warnings.filterwarnings("ignore", module="umap")
    if arguments.graphs:
        compare_graphs(arguments.graphs)
    if arguments.complexes:
        compare_complexes(arguments.complexes)
    if arguments.nested:
        compare_nested()
    if arguments.texts:
        compare_texts(arguments.texts)
    if arguments.points:
        score_points(arguments.points)


if __name__ == "__main__":
    main()
