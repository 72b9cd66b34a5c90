"""Commands that go over a whole store, as multiples of its import, and text names."""

import argparse
import sys
from pathlib import Path

import graphs
from harness import WORK, Samples, fresh, print_table, snndb

THREADS = 2
COMMANDS = [
    "sweep DB --by cosine",
    "clusters DB --by cosine --tau 0.3 -o out.csv",
    "export DB edges -o out.csv",
    "export DB edges --tau 25",
    "report DB -o out.html",
    "compute DB",
]


def arguments_of(command: str, store: Path) -> list[object]:
    return [store if word == "DB" else fresh(word) if word.startswith("out.") else word for word in command.split()]


def measure_round(samples: Samples, graph: Path, is_first: bool) -> None:
    def ours(name: str, *arguments: object) -> None:
        done = snndb("--timings", *arguments, "--threads", THREADS)
        phases = {f"{name}.{phase}": float(seconds) for phase, seconds in map(str.split, done.stderr.splitlines())}
        samples.add({name: done.seconds} | phases)

    ours("import", "import", store := fresh("store.db"), graph)
    for command in COMMANDS:
        ours(command, *arguments_of(command, store))
    ours("urls", "import", fresh("urls.db"), graphs.as_urls(graph))
    if is_first:
        snndb("import", fresh("unweighed.db"), graph, "--no-compute")
        ours("first compute", "compute", WORK / "unweighed.db")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=3)
    runs = parser.parse_args().runs
    graph, samples = graphs.social(), Samples()
    for round_number in range(runs):
        print(f"round {round_number + 1} of {runs}", file=sys.stderr)
        measure_round(samples, graph, round_number == 0)

    titles = {command: f"`{command.split(' -o')[0]}`" for command in COMMANDS}
    titles |= {"first compute": "`compute DB` after `--no-compute`", "urls": "`import` with URLs as names"}
    titles |= {"urls.read": f"its `read`, of {graphs.as_urls(graph).stat().st_size / 1e6:.0f} MB"}
    rows = [[title, samples[name], samples.ratio(name, "import")] for name, title in titles.items()]
    print_table(["social", "seconds", "imports"], [["`import`", samples["import"], ""], *rows])


if __name__ == "__main__":
    main()
