"""Mutual links. A page's share follows from the numbers of links into its targets, so plain frames do."""

from pyspark.sql import Column, DataFrame
from pyspark.sql import functions as sf

from ._links import survey


def mutual(frame: DataFrame, source: str = "source", target: str = "target") -> DataFrame:
    """Return node and involvements for every page, most involved first and ties in name order.

    The arguments are those of `weigh`. The involvements add up to twice `mutual_total`.
    """
    listed = survey(frame, source, target).frame
    links = _distinct_links(listed)
    # Each other page that links to the target makes a mutual link with this one.
    shares = links.join(_inbound(links), "target").select("source", sf.col("inbound") - 1)
    every_page = listed.select(sf.explode(sf.array("source", "target")), sf.lit(0))
    pages = shares.union(every_page).toDF("node", "share").groupBy("node").agg(sf.sum("share").alias("involvements"))
    by_name = _name_order(pages.node) if dict(pages.dtypes)["node"] == "string" else [pages.node]
    return pages.orderBy(sf.desc("involvements"), *by_name)


def mutual_total(frame: DataFrame, source: str = "source", target: str = "target") -> int:
    """Return the number of pairs of pages that link to the same page, counted once for each such page."""
    inbound = _inbound(_distinct_links(survey(frame, source, target).frame))
    total = inbound.select(sf.sum(sf.shiftright(inbound.inbound * (inbound.inbound - 1), 1))).collect()[0][0]
    return int(total or 0)


def _distinct_links(listed: DataFrame) -> DataFrame:
    return listed.where(sf.col("source") != sf.col("target")).select("source", "target").distinct()


def _inbound(links: DataFrame) -> DataFrame:
    return links.groupBy("target").agg(sf.count("*").alias("inbound"))


def _name_order(name: Column) -> list[Column]:
    """Plain integers by their signed length and then their digits, and after them all other names by their bytes."""
    is_integer, is_negative = name.rlike(r"\A(0|-?[1-9][0-9]*)\z"), name.startswith("-")
    magnitude = sf.when(is_integer, sf.when(is_negative, -sf.length(name)).otherwise(sf.length(name)))
    return [magnitude.asc_nulls_last(), sf.when(is_integer & is_negative, name).desc(), name]
