"""How the time and the peak memory of commands grow when the input is ten times as large."""

import argparse
import shutil
import time
from pathlib import Path

import graphs
import numpy as np
import pandas as pd
from harness import WORK, Samples, fresh, peak_megabytes, print_table, snndb

# Each runs on its own copy of the store: DB has the graph, with strengths, and POINTS the points.
COMMANDS = [
    "import new.db links.tsv --strength sum",
    "communities DB",
    "communities DB --levels",
    "communities DB --max-size 50 --confidence",
    "communities DB --by strength",
    "communities DB --from groups --save groups",
    "export DB similar",
    "export DB similar --by adamic-adar --not-adjacent",
    "export DB pairs --min-shared 2",
    "export DB edges --around 7",
    "export DB edges --saved groups --cluster 500",
    "neighbors DB 7 --shared-with 8",
    "remove DB --nodes names.txt",
    "communities POINTS --levels",
    "add POINTS batch.npy --points",
    "remove POINTS --nodes names.txt",
    "assign POINTS batch.npy --saved groups",
]


def prepare(nodes: int) -> Path:
    """A folder with `social` at this size, a quarter as many points in 20 blobs, and changes of a fixed size."""
    folder, rng = WORK / f"growth-{nodes}", np.random.default_rng(1)
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir()
    links = pd.read_csv(graphs.social(nodes), sep="\t", names=["source", "target"])
    links["weight"] = rng.integers(1, 100, len(links))
    links.to_csv(folder / "links.tsv", sep="\t", index=False)
    links.sample(frac=0.01, random_state=1).to_csv(folder / "gone.tsv", sep="\t", index=False)
    centres = 4 * rng.normal(size=(20, 16))
    for name, count in (("points.npy", nodes // 4), ("batch.npy", 100)):
        np.save(folder / name, np.float32(rng.choice(centres, count) + rng.normal(size=(count, 16))))
    np.savetxt(folder / "names.txt", np.arange(1000, 1100), "%d")

    snndb("import", folder / "DB", folder / "links.tsv", "--strength", "sum")
    snndb("import", folder / "POINTS", folder / "points.npy", "--points")
    for store in ("DB", "POINTS"):
        snndb("communities", folder / store, "--save", "groups", "-o", WORK / "out.csv")
    snndb("remove", folder / "DB", folder / "gone.tsv")
    return folder


def measure(command: str, folder: Path) -> dict[str, float]:
    arguments: list[object] = []
    for word in command.split():
        if word in ("DB", "POINTS"):
            arguments.append(shutil.copy(folder / word, fresh("copy.db")))
        elif word == "new.db":
            arguments.append(fresh(word))
        else:
            arguments.append(folder / word if (folder / word).is_file() else word)
    if arguments[0] not in ("import", "add", "remove"):
        arguments += ["-o", fresh("out.csv")]
    start = time.perf_counter()
    peak = peak_megabytes(*arguments)
    return {"seconds": time.perf_counter() - start, "peak": peak}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--nodes", type=int, default=40_000, help="of the smaller graph")
    parser.add_argument("--runs", type=int, default=3)
    arguments = parser.parse_args()
    folders = {"small.": prepare(arguments.nodes), "large.": prepare(10 * arguments.nodes)}
    rows: list[list[object]] = []
    for command in COMMANDS:
        samples = Samples()
        for _ in range(arguments.runs):
            for size, folder in folders.items():
                samples.add(measure(command, folder), size)
        growth = [samples.ratio(f"large.{what}", f"small.{what}") for what in ("seconds", "peak")]
        rows.append([f"`{command}`", samples["large.seconds"], samples["large.peak"], *growth])
    print_table(["At ten times the size", "seconds", "MB", "time", "memory"], rows)


if __name__ == "__main__":
    main()
