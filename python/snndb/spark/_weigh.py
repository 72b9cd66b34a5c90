"""The weights, by tasks that each hold the rows of two blocks of nodes."""

from functools import partial

from pyspark.sql import DataFrame
from pyspark.sql import functions as sf

from .._errors import note
from . import _tasks
from ._links import survey
from ._plan import DEFAULT_MEMORY, plan, require_blocks, require_memory
from ._stages import mapped


def weigh(
    frame: DataFrame,
    source: str = "source",
    target: str = "target",
    blocks: int | None = None,
    *,
    memory: int = DEFAULT_MEMORY,
    jp: bool = False,
) -> DataFrame:
    """Return source, target, snn, jaccard and cosine for each edge once, in no order.

    The frame is read once now, and again when the result is used, which fails if it then has other links. Self-links
    and repeats are dropped.

    Args:
        frame: a link on each row.
        source: the column of the sources, of integers or text. A missing name is an error.
        target: that of the targets.
        blocks: how many blocks to cut the nodes into. The default follows from the graph's size and `memory`.
        memory: the bytes that one task may use for the graph, outside the JVM.
        jp: add a column with the Jarvis-Patrick score.
    """
    require_blocks(blocks)
    require_memory(memory)
    cores = frame.sparkSession.sparkContext.defaultParallelism
    links = survey(frame, source, target)
    size = links.count, links.nodes_at_most, links.name_bytes
    cut = plan(*size, memory=memory, cores=cores, blocks=blocks, with_targets=jp)
    note(f"weighing {links.count} links in {cut.blocks} block(s) and {cut.parts} part(s)")

    entries = links.frame.mapInArrow(partial(_tasks.scatter_links, cut), _tasks.PARCELS)
    # Each part is owed the checksum of the links that were surveyed.
    owed = sf.lit(_tasks.checksum_parcel(-links.checksum))
    debts = frame.sparkSession.range(cut.parts, numPartitions=1).select("id", sf.lit(-1), owed)
    ids = _delivered(entries.union(debts), cut.parts).mapInArrow(partial(_tasks.number_nodes, cut), _tasks.PARCELS)
    rows = _delivered(ids, cut.parts).mapInArrow(partial(_tasks.build_rows, jp), _tasks.PARCELS)

    # A block's rows go to the task of each pair that it is in.
    copies = rows.withColumn("partner", sf.explode(sf.sequence(sf.lit(0), sf.lit(cut.blocks - 1))))
    block = sf.col("key") % cut.blocks
    earlier, later = sf.least(block, "partner"), sf.greatest(block, "partner")
    for_pairs = copies.select((sf.shiftright(later * (later + 1), 1) + earlier).alias("key"), "place", "parcel")

    columns = {"source": links.name_type, "target": links.name_type, "snn": "bigint"}
    columns |= {"jaccard": "double", "cosine": "double"} | ({"jp": "bigint"} if jp else {})
    pairs = cut.blocks * (cut.blocks + 1) // 2
    return mapped(_delivered(for_pairs, pairs), partial(_tasks.weigh_pairs, cut), columns)


def _delivered(parcels: DataFrame, keys: int) -> DataFrame:
    """A partition for each key, with its parcels in order."""
    # Before Spark 4.1 a hash has to choose, and a task may then take several keys in turn.
    if hasattr(DataFrame, "repartitionById"):
        spread = parcels.repartitionById(keys, sf.col("key").cast("int"))
    else:
        spread = parcels.repartition(keys, "key")
    return spread.sortWithinPartitions("key", "place")
