"""Prints the licences of the crates that are compiled into one of our packages. Most ask to go with every copy."""

import argparse
import json
import subprocess
from collections import defaultdict
from pathlib import Path
from typing import Any

NAMES_OF_LICENCES = ("licen", "copying", "copyright", "notice", "unlicense")


def cargo(*arguments: str) -> str:
    return subprocess.run(["cargo", *arguments, "--locked"], check=True, stdout=subprocess.PIPE, text=True).stdout


def crates_in(package: str, target: str) -> list[dict[str, Any]]:
    tree = cargo(
        "tree", "--package", package, "--target", target, "--edges", "normal,no-proc-macro", "--prefix", "none"
    )
    used = {tuple(line.split()[:2]) for line in tree.splitlines()}
    crates = json.loads(cargo("metadata", "--format-version", "1", "--filter-platform", target))["packages"]
    return [crate for crate in crates if crate["source"] and (crate["name"], f"v{crate['version']}") in used]


def licence_texts(crate: dict[str, Any]) -> set[str]:
    """Its own, and those of a C library in one of its folders."""
    folder = Path(crate["manifest_path"]).parent
    files = [*folder.glob("*"), *folder.glob("*/*")]
    licences = [file for file in files if file.is_file() and file.name.lower().startswith(NAMES_OF_LICENCES)]
    return {file.read_text(encoding="utf-8", errors="replace").strip() for file in licences}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("package")
    parser.add_argument("target")
    arguments = parser.parse_args()

    print("snndb contains SQLite (public domain), Rust's standard library (MIT OR Apache-2.0), and these crates.\n")
    crates_by_text = defaultdict(list)
    for crate in crates_in(arguments.package, arguments.target):
        print(f"{crate['name']} {crate['version']}: {crate['license']}")
        for text in sorted(licence_texts(crate)):
            crates_by_text[text].append(crate["name"])
    for text, names in crates_by_text.items():
        print(f"\n{'=' * 80}\nFrom {', '.join(names)}:\n\n{text}")


if __name__ == "__main__":
    main()
