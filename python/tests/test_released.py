"""Whatever was true of the package in a release stays true."""

import importlib.util
import shutil

from api_facts import all_facts
from conftest import ROOT

import snndb

FIXTURES = ROOT / "tests/fixtures"


def test_names_arguments_and_the_columns_and_types_of_results():
    released = [fact for file in FIXTURES.glob("released/*-python.txt") for fact in file.read_text().splitlines()]
    assert len(released) > 500
    if not importlib.util.find_spec("pyspark"):
        released = [fact for fact in released if not fact.startswith("snndb.spark.")]
    facts = set(all_facts())
    assert [fact for fact in released if fact not in facts] == []


def test_a_released_store_opens_with_its_results_and_attributes():
    store = snndb.open(shutil.copy(FIXTURES / "format-2-points.db", "points.db"))
    assert store.clusters(saved="groups").groupby("cluster")["node"].agg(list).tolist() == [
        [0, 1, 2, 3, 4],
        [5, 6, 7, 8, 9],
    ]
    assert "".join(store.attributes()["value"]) == "aaaaabbbab"
