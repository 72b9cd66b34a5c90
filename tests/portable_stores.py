"""Has each build write stores, has every build update each of them, and requires the same bytes of output from all."""

import argparse
import hashlib
import random
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

# With its links, this is large enough for the short cuts of the search.
NODES = 30_000
GROUP = 30

WRITING = [
    "import graph.db links.csv",
    "communities graph.db --save groups",
    "import strong.db payments.csv --strength sum",
    "communities strong.db --by strength --save groups",
    "import points.db points.csv --points",
    "communities points.db --save groups",
]
UPDATING = [
    "add graph.db more-links.csv",
    "remove graph.db leavers.txt --nodes",
    "communities graph.db --from groups --save groups",
    "export graph.db edges",
    "check graph.db",
    "add strong.db more-payments.csv",
    "communities strong.db --levels --by strength",
    "communities strong.db --confidence",
    "export strong.db similar --by adamic-adar",
    "sweep strong.db --by cosine",
    "report strong.db --saved groups -o -",
    "sql strong.db SELECT(ln(strength)),sqrt(strength),pow(strength,0.3),sin(strength)FROM[strengths]",
    "assign points.db more-points.csv --saved groups",
    "add points.db more-points.csv --points",
    "communities points.db --from groups",
    "communities points.db --levels",
    "export points.db graphml --saved groups",
    "check points.db",
]
# From a file, so these do not depend on who wrote a store.
ASKING = [
    "communities links.csv --levels",
    "communities links.csv --max-size 10",
    "communities points.csv --points --approximate --metric cosine",
]


def write_inputs(folder):
    rng = random.Random(1)

    def link(nodes):
        source = rng.randrange(nodes)
        is_inside = rng.random() < 0.8
        target = source // GROUP * GROUP + rng.randrange(GROUP) if is_inside else rng.randrange(nodes)
        return f"ñ{source},ñ{target}"

    def payment():
        return f"{link(1500)},{rng.lognormvariate(0, 2):.3f}"

    def point():
        centre = rng.randrange(6)
        return ",".join(f"{rng.gauss(4 * (axis == centre), 1):.4f}" for axis in range(8))

    axes = ",".join(f"x{axis}" for axis in range(8))
    tables = {
        "links.csv": ["source,target", *(link(NODES) for _ in range(12 * NODES))],
        "more-links.csv": ["source,target", *(link(NODES + GROUP) for _ in range(300))],
        "leavers.txt": ["ñ7", "ñ700"],
        "payments.csv": ["source,target,weight", *(payment() for _ in range(12_000))],
        "more-payments.csv": ["source,target,weight", *(payment() for _ in range(50))],
        "points.csv": [axes, *(point() for _ in range(3000))],
        "more-points.csv": [axes, *(point() for _ in range(30))],
    }
    folder.mkdir()
    for name, lines in tables.items():
        (folder / name).write_text("\n".join(lines) + "\n", encoding="utf-8")


def outputs(build, commands, folder):
    """A digest of what each command writes to stdout and stderr."""
    digests = {}
    for command in commands:
        done = subprocess.run([build, *command.split()], cwd=folder, stdin=subprocess.DEVNULL, capture_output=True)
        if done.returncode != 0:
            sys.exit(f"{build} {command}: {done.stderr.decode()}")
        digests[command] = hashlib.sha256(done.stdout + done.stderr).digest()
    return digests


def require_the_same(results):
    (first, expected), *others = results.items()
    for who, digests in others:
        if different := [command for command in expected if digests[command] != expected[command]]:
            sys.exit(f"{who} differs from {first} in: {different}")
    print(f"{len(expected)} commands gave the same bytes in {len(results)} runs")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("builds", nargs="+", type=Path, help="programs or scripts that run snndb")
    builds = [build.resolve() for build in parser.parse_args().builds]
    written, updated = {}, {}
    with tempfile.TemporaryDirectory() as scratch:
        inputs = Path(scratch, "inputs")
        write_inputs(inputs)
        for writer in builds:
            stores = shutil.copytree(inputs, Path(scratch, f"{len(written)}-written"))
            written[str(writer)] = outputs(writer, WRITING + ASKING, stores)
            for reader in builds:
                copy = shutil.copytree(stores, Path(scratch, f"{len(updated)}-updated"))
                updated[f"{reader} on the stores of {writer}"] = outputs(reader, UPDATING, copy)
    require_the_same(written)
    require_the_same(updated)


if __name__ == "__main__":
    main()
