"""Spark gives what a store gives."""

import doctest
import os
import re
import shutil
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from conftest import ROOT, planted
from sessions import assert_same_edges, collected, on_spark, session

import snndb
import snndb.spark

# Their order as names is not their order as text.
ODD_NAMES = ["-100000000000000000000", "-12", "-9", "0", "9", "10", "10\n", "007", "-0", "a b", "é", "\uffff", "😀"]


@pytest.fixture(scope="module")
def spark(tmp_path_factory):
    with session("local[2]", tmp_path_factory.mktemp("spark")) as started:
        yield started


def random_links(kind, seed):
    """With self-links, repeats and links both ways."""
    ids = planted(150, 1500, seed, group=15)
    if kind == "large integers":
        ids = (ids - 75) * (2**56 + 1)
    if kind == "texts":
        ids = np.array(ODD_NAMES + [f"page/{number}" for number in range(150)], object)[ids]
    return pd.DataFrame(ids, columns=["source", "target"])


@pytest.mark.parametrize("blocks", [1, 2, 5, None])
@pytest.mark.parametrize("kind", ["integers", "large integers", "texts"])
def test_weights_of_random_graphs(spark, kind, blocks):
    links = random_links(kind, seed=blocks or 0)
    weighed = snndb.spark.weigh(on_spark(spark, links).repartition(3), blocks=blocks)
    assert_same_edges(weighed, snndb.Graph(links).save("g.db"))


@pytest.mark.filterwarnings("ignore:.*says that it is undirected")
@pytest.mark.parametrize("file", ["facebook_combined.txt", "web-NotreDame.rebuilt.txt.gz"])
def test_public_data(spark, file):
    path = Path(os.environ.get("SNNDB_TEST_DATA", "none"), "data/graphs", file)
    if not path.exists():
        pytest.skip("set SNNDB_TEST_DATA to the folder that has data/")
    store = snndb.read(path).save("g.db")
    frame = spark.read.csv(str(path), sep=" " if "facebook" in file else "\t", comment="#").toDF("a", "b")
    for blocks in 1, 2, 5:
        weighed = snndb.spark.weigh(frame, "a", "b", blocks).cache()
        assert_same_edges(weighed, store)
    pd.testing.assert_frame_equal(collected(snndb.spark.clusters(weighed, tau=50)), store.clusters(50))
    pd.testing.assert_frame_equal(collected(snndb.spark.mutual(frame, "a", "b")), store.mutual())
    spark.catalog.clearCache()


def test_a_star_of_a_million_leaves(spark):
    leaves = 1_000_000
    star = spark.range(1, leaves + 1).selectExpr("id AS source", "0 AS target")
    weighed = snndb.spark.weigh(star.union(spark.sql("SELECT 1, 2")), blocks=5).cache()
    links = np.column_stack([np.arange(leaves + 1), np.zeros(leaves + 1, int)])
    links[0] = 1, 2
    assert_same_edges(weighed, snndb.Graph(links))
    assert snndb.spark.clusters(weighed, 0).groupBy("cluster", "size").count().collect() == [
        (1, leaves + 1, leaves + 1)
    ]
    # Both are beyond 32 bits.
    assert snndb.spark.mutual_total(star) == leaves * (leaves - 1) // 2
    assert snndb.spark.mutual(star).groupBy().sum("involvements").first()[0] == leaves * (leaves - 1)
    spark.catalog.clearCache()


@pytest.mark.parametrize("kind", ["integers", "texts"])
@pytest.mark.parametrize(
    ("by", "taus"), [("count", [0, 6]), ("jaccard", [1 / 3]), ("cosine", [0.6, 1.0]), ("jp", [0, 5])]
)
def test_clusters_from_the_edges_and_from_a_forest_in_parquet(spark, kind, by, taus):
    links = random_links(kind, seed=7)
    graph = snndb.Graph(links)
    weighed = snndb.spark.weigh(on_spark(spark, links), blocks=4, jp=by == "jp").cache()
    folder = str(Path("forest").absolute())
    snndb.spark.forest(weighed, by).write.parquet(folder)
    forest = spark.read.parquet(folder)
    assert forest.count() == len(graph.clusters(0)) - graph.clusters(0)["cluster"].max()
    assert graph.clusters(taus[-1 if by != "cosine" else 0], by)["cluster"].max() > 3
    pd.testing.assert_frame_equal(collected(snndb.spark.clusters(weighed, taus[0], by)), graph.clusters(taus[0], by))
    for tau in taus:
        pd.testing.assert_frame_equal(collected(snndb.spark.clusters(forest, tau, by)), graph.clusters(tau, by))
    spark.catalog.clearCache()


def test_a_forest_is_the_same_however_the_edges_are_shared_out(spark):
    edges = on_spark(spark, snndb.Graph(random_links("texts", seed=1)).edges())
    one, other = (snndb.spark.forest(edges.repartition(count)).collect() for count in (1, 10))
    assert one == other and len(one) > 100


@pytest.mark.parametrize("kind", ["integers", "texts"])
def test_mutual_links(spark, kind):
    links = random_links(kind, seed=3)
    lone = ODD_NAMES[:8] if kind == "texts" else [-4, 1000]
    links = pd.concat([links[~links["source"].isin(lone)], pd.DataFrame({"source": lone, "target": lone})])
    expected = snndb.Graph(links).mutual()
    pd.testing.assert_frame_equal(collected(snndb.spark.mutual(on_spark(spark, links))), expected)
    assert snndb.spark.mutual_total(on_spark(spark, links)) == expected.attrs["total"]


@pytest.mark.parametrize("kind", ["bigint", "string"])
@pytest.mark.parametrize("rows", [[], [("7", "7")]], ids=["empty", "a self-link"])
def test_no_edges(spark, kind, rows):
    frame = spark.createDataFrame(rows, "a string, b string").selectExpr(f"{kind}(a) source", f"{kind}(b) target")
    weighed = snndb.spark.weigh(frame)
    assert (weighed.columns, weighed.count()) == (["source", "target", "snn", "jaccard", "cosine"], 0)
    assert snndb.spark.clusters(weighed, 0).count() == snndb.spark.mutual_total(frame) == 0
    assert snndb.spark.mutual(frame).count() == len(rows)


def test_names_of_two_types_under_odd_labels(spark):
    frame = spark.sql("SELECT 1 AS `a.b`, '2' AS `c``d`, 18446744073709551615BD AS large, 'x' COLLATE UTF8_LCASE AS x")
    assert snndb.spark.weigh(frame, "c`d", "a.b").first()[:2] == (1, 2)
    assert snndb.spark.weigh(frame, "large", "a.b").first()[:2] == ("1", "18446744073709551615")
    assert snndb.spark.mutual(frame.selectExpr("x", "upper(x) AS y"), "x", "y").count() == 2


def test_what_cannot_be_done_is_refused_before_the_work(spark):
    edges = spark.range(100_000).selectExpr("id AS source", "id + 1 AS target", "1 AS snn")
    for call, kind, words in [
        (
            lambda: snndb.spark.weigh(edges.selectExpr("nullif(source, 5) source", "target")),
            snndb.InputError,
            "None, 6",
        ),
        (lambda: snndb.spark.mutual(spark.sql("SELECT 'a' source, '' target")), snndb.InputError, "1 row"),
        (lambda: snndb.spark.weigh(spark.sql("SELECT 1.5D source, 2 target")), snndb.InputError, "double"),
        (lambda: snndb.spark.weigh(edges, "from"), snndb.UsageError, "one column 'from'"),
        (lambda: snndb.spark.weigh(edges, blocks=0), snndb.UsageError, "blocks"),
        (lambda: snndb.spark.weigh(edges, memory="4g"), snndb.UsageError, "bytes"),
        (lambda: snndb.spark.clusters(edges, 0.5, "cosine"), snndb.UsageError, "forest by the same score"),
        (lambda: snndb.spark.clusters(edges, -1), snndb.UsageError, "from 0 up"),
        (lambda: snndb.spark.clusters(edges.replace(1, None, "snn"), 1), snndb.InputError, "lack"),
        (lambda: snndb.spark.forest(edges, memory=2**20), snndb.TooLargeError, "at 155 bytes each"),
    ]:
        with pytest.raises(kind, match=words):
            call()


def test_a_smaller_budget_gives_more_blocks_and_the_same_weights(spark, caplog):
    links = pd.DataFrame(planted(20_000, 100_000), columns=["source", "target"])
    with caplog.at_level("INFO", "snndb"):
        weighed = [snndb.spark.weigh(on_spark(spark, links), memory=memory) for memory in (2**30, 2**20)]
    few, many = (int(blocks) for blocks in re.findall(r"in (\d+) block", caplog.text))
    assert few == 3 and many > 5
    assert_same_edges(weighed[1], snndb.Graph(links))


def test_the_manual_runs_as_written(spark):
    shutil.copytree(ROOT / "examples", "examples")
    examples = "\n".join(re.findall(r"```pycon\n(.*?)```", (ROOT / "docs/spark.md").read_text(), re.DOTALL))
    test = doctest.DocTestParser().get_doctest(examples, {}, "spark.md", "spark.md", 0)
    result = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE).run(test)
    assert result.failed == 0 and result.attempted > 8


def test_names_that_may_not_be_meant_draw_a_warning(spark):
    with pytest.warns(snndb.SnndbWarning, match="spaces around"):
        assert (
            snndb.spark.weigh(spark.createDataFrame([("a", " b"), ("b", "a")], "source string, target string")).count()
            == 2
        )
    with pytest.warns(snndb.SnndbWarning, match="different things"):
        snndb.spark.weigh(spark.createDataFrame([(1, 2), (2, 1)], "userId int, movieId int"), "userId", "movieId")


@pytest.mark.parametrize("later", ["1,2\n2,3\n3,4\n", "2,1\n2,3\n3,1\n", "#,2\n#,3\n#,1\n"])
def test_a_frame_that_changes_after_the_call_is_refused(spark, later):
    file = Path("links.csv").absolute()
    file.write_text("1,2\n2,3\n3,1\n")
    weighed = snndb.spark.weigh(spark.read.csv(str(file), "source int, target int", comment="#"))
    file.write_text(later)
    with pytest.raises(Exception, match="other links when it was read again"):
        weighed.collect()
