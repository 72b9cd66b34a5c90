"""One pass over a frame of links, which checks their names and measures the graph."""

from dataclasses import dataclass

from pyspark.sql import Column, DataFrame
from pyspark.sql import functions as sf
from pyspark.sql.types import DecimalType, IntegralType, StringType

from .. import _native
from .._errors import InputError, UsageError, warn


@dataclass(frozen=True)
class Links:
    """The columns source and target, both bigint or both string, a hash of each link, and what the pass found."""

    frame: DataFrame
    count: int
    checksum: int
    """The sum of the hashes, which depends neither on the order of the links nor on their partitions."""
    nodes_at_most: int
    """An estimate, which counts a node twice if it is at both ends."""
    name_bytes: float
    """The mean length of a name as text."""

    @property
    def name_type(self) -> str:
        return self.frame.schema["source"].dataType.simpleString()


def _ends_of(frame: DataFrame, source: str, target: str) -> DataFrame:
    """Return the two columns as source and target, both bigint or both string."""
    if not isinstance(frame, DataFrame):
        raise UsageError("this takes a Spark data frame; for one in memory, snndb.Graph is far quicker")
    for label in source, target:
        # Spark goes by names in any case.
        if label not in frame.columns or [other.lower() for other in frame.columns].count(label.lower()) != 1:
            raise UsageError(f"there must be one column {label!r}, and the columns are {frame.columns}")
        kind = frame.schema[label].dataType
        if not isinstance(kind, IntegralType | StringType) and not (isinstance(kind, DecimalType) and kind.scale == 0):
            raise InputError(f"the column {label!r} is of {kind.simpleString()}, and ids are integers or text; cast it")
    if source == target:
        raise UsageError("the source and the target are the same column")
    are_integers = all(isinstance(frame.schema[label].dataType, IntegralType) for label in (source, target))
    # The cast also drops a collation, under which two names could be equal.
    kind_of_both = "bigint" if are_integers else "string"
    return frame.select(
        _named(source).cast(kind_of_both).alias("source"), _named(target).cast(kind_of_both).alias("target")
    )


def survey(frame: DataFrame, source: str, target: str) -> Links:
    """Fail on a missing name. Where every name is a plain integer that fits, they become bigint."""
    links = _ends_of(frame, source, target).withColumn("hash", sf.hash("source", "target"))
    is_text = isinstance(links.schema["source"].dataType, StringType)
    ends = [sf.col("source"), sf.col("target")]
    is_bad = [end.isNull() | (end == "") | end.contains("\0") if is_text else end.isNull() for end in ends]
    is_word = [~end.try_cast("bigint").cast("string").eqNullSafe(end) if is_text else sf.lit(False) for end in ends]
    # For integers the longest stands in for the mean, which spares spelling each of them out.
    lengths = [sf.avg(sf.octet_length(end)) if is_text else sf.length(sf.max(end).cast("string")) for end in ends]
    is_padded = [sf.trim(end) != end if is_text else sf.lit(False) for end in ends]
    numbers = [end.try_cast("bigint") for end in ends]
    count, checksum, bad, with_words, padded, ranges_meet, nodes, name_bytes = links.select(
        sf.count("*"),
        sf.sum("hash"),
        sf.count_if(is_bad[0] | is_bad[1]),
        sf.count_if(is_word[0] | is_word[1]),
        sf.count_if(is_padded[0] | is_padded[1]),
        sf.greatest(*map(sf.min, numbers)) <= sf.least(*map(sf.max, numbers)),
        sf.approx_count_distinct(ends[0]) + sf.approx_count_distinct(ends[1]),
        (lengths[0] + lengths[1]) / 2,
    ).collect()[0]
    if bad:
        example = tuple(links.where(is_bad[0] | is_bad[1]).take(1)[0][:2])
        raise InputError(
            f"{bad} row(s) have a name that is null, is empty or holds a NUL, such as {example}; "
            "drop them first, as with dropna(), or fill them in"
        )
    if padded:
        warn(f"{padded} row(s) have spaces around a name, which stay part of it; if they are not meant, trim() them")
    if ranges_meet and not with_words and _native.are_two_nouns(source, target):
        warn(
            f"{source} and {target} are named for different things, and a number in both is one node; "
            "to keep them apart, put a letter before each"
        )
    if is_text and count and not with_words:
        links = links.select(*(sf.col(end).cast("bigint").alias(end) for end in ("source", "target")), "hash")
    return Links(links, count, checksum or 0, nodes, name_bytes or 0.0)


def _named(label: str) -> Column:
    """A dot in a label would otherwise reach into a struct."""
    return sf.col("`" + label.replace("`", "``") + "`")
