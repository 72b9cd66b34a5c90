"""What runs on the workers: Arrow batches in, the native steps, and Arrow batches out."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import groupby
from operator import itemgetter
from typing import Any

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from .. import _native
from .._errors import InputError
from ._plan import Plan

Batches = Iterable[pa.RecordBatch]

# `key` says which task a parcel is for. Spark delivers those of one key by `place`.
PARCELS = "key bigint, place bigint, parcel binary"
_BYTES_SCATTERED_AT_ONCE = 16 << 20
_ROWS_IN_A_BATCH = 1 << 16


def scatter_links(plan: Plan, batches: Batches) -> Iterator[pa.RecordBatch]:
    """From links, to parcels for the parts of their ends, and for each part the sum of all their hashes."""
    checksum = 0
    for table in _joined(batches, _BYTES_SCATTERED_AT_ONCE):
        yield from _sent(_native.scatter(_buffers(table.column(0)), _buffers(table.column(1)), plan.parts))
        checksum += int(table.column("hash").to_numpy().sum(dtype=np.int64))
    yield from _sent([(part, checksum_parcel(checksum)) for part in range(plan.parts)], first_place=-plan.parts)


def checksum_parcel(checksum: int) -> bytes:
    """Such parcels have a place below 0."""
    return checksum.to_bytes(16, signed=True)


def number_nodes(plan: Plan, batches: Batches) -> Iterator[pa.RecordBatch]:
    """From those, to parcels of ids for the parts of the neighbours."""
    for part, parcels in _received(_of_the_surveyed_links(batches)):
        yield from _sent(_native.number_nodes(parcels, part, plan.parts))


def _of_the_surveyed_links(batches: Batches) -> Iterator[pa.RecordBatch]:
    """Take the checksums out, and fail unless those of each part add up to 0.

    Spark reads a partition again for a task that it retries. If that gave other links, parts would number their nodes
    from different graphs, and an id would stand for the wrong node.
    """
    sums: Counter[int] = Counter()
    for batch in batches:
        is_checksum = batch["place"].to_numpy() < 0
        for row in batch.filter(is_checksum).to_pylist():
            sums[row["key"]] += int.from_bytes(row["parcel"], signed=True)
        yield batch.filter(~is_checksum) if is_checksum.any() else batch
    if any(sums.values()):
        raise InputError(
            "the frame gave other links when it was read again; write it to Parquet or checkpoint() it, and weigh that"
        )


def build_rows(with_targets: bool, batches: Batches) -> Iterator[pa.RecordBatch]:
    """From those, to parcels of rows, whose key is the part that they are of."""
    for part, parcels in _received(batches):
        yield from _sent(_native.build_rows(parcels, part, with_targets), first_place=part << 32)


def weigh_pairs(plan: Plan, schema: pa.Schema, batches: Batches) -> Iterator[pa.RecordBatch]:
    """From the rows of two blocks i ≤ j, under the key j(j + 1)/2 + i, to the edges between them."""
    for key, parcels in _received(batches):
        later = (math.isqrt(8 * key + 1) - 1) // 2
        blocks = [key - later * (later + 1) // 2, later]
        pair = _native.BlockPair(parcels, blocks, plan.blocks, plan.parts, "jp" in schema.names)
        names = _names(pair.names(), schema.types[0])
        while len((columns := pair.weigh_next(_ROWS_IN_A_BATCH))[0]):
            yield from _rows(schema, names, columns[:2], columns[2 : len(schema)])
        del pair, names


def reduce_to_forest(schema: pa.Schema, batches: Batches) -> Iterator[pa.RecordBatch]:
    """From edges with a score, to those of their forest."""
    forest = _forest_of(batches)
    source, target, score = forest.edges()
    yield from _rows(schema, _names(forest.names(), schema.types[0]), [source, target], [score])


def list_clusters(schema: pa.Schema, batches: Batches) -> Iterator[pa.RecordBatch]:
    """From all edges that matter, to node, cluster and size."""
    forest = _forest_of(batches)
    node, cluster, size = forest.clusters()
    yield from _rows(schema, _names(forest.names(), schema.types[0]), [node], [cluster, size])


def _forest_of(batches: Batches) -> _native.Forest:
    forest = _native.Forest()
    for table in _joined(batches, 1 << 20):
        scores = np.ascontiguousarray(table.column(2).to_numpy(), np.float64)
        forest.add(_buffers(table.column(0)), _buffers(table.column(1)), scores)
    return forest


def _joined(batches: Batches, least_bytes: int) -> Iterator[pa.Table]:
    held: list[pa.RecordBatch] = []
    held_bytes = 0
    for batch in batches:
        held.append(batch)
        held_bytes += batch.nbytes
        if held_bytes >= least_bytes:
            yield pa.Table.from_batches(held)
            held, held_bytes = [], 0
    if held_bytes:
        yield pa.Table.from_batches(held)


def _buffers(column: pa.ChunkedArray) -> tuple[NDArray[np.int64], NDArray[np.uint8]]:
    if column.null_count:
        raise ValueError("a name is null, though none was when the frame was first read; cache the frame")
    names = column.cast(pa.large_string()).combine_chunks()
    _, offsets, text = names.buffers()
    # A copy, since Arrow's streams do not promise to align it.
    return np.frombuffer(offsets, np.int64, len(names) + 1, 8 * names.offset).copy(), np.frombuffer(text, np.uint8)


def _names(buffers: tuple[NDArray[np.int64], NDArray[np.uint8]], kind: pa.DataType) -> pa.Array:
    offsets, text = buffers
    names = pa.LargeStringArray.from_buffers(len(offsets) - 1, pa.py_buffer(offsets), pa.py_buffer(text))
    return names.cast(kind) if pa.types.is_integer(kind) else names


def _rows(
    schema: pa.Schema, names: pa.Array, nodes: list[NDArray[Any]], figures: list[NDArray[Any]]
) -> Iterator[pa.RecordBatch]:
    """The columns of `nodes` hold places among the names."""
    for start in range(0, len(nodes[0]), _ROWS_IN_A_BATCH):
        rows = slice(start, start + _ROWS_IN_A_BATCH)
        columns = [names.take(places[rows]) for places in nodes] + [pa.array(values[rows]) for values in figures]
        yield pa.RecordBatch.from_arrays(columns, schema=schema)


def _sent(parcels: list[tuple[int, bytes]], first_place: int = 0) -> Iterator[pa.RecordBatch]:
    schema = pa.schema({"key": pa.int64(), "place": pa.int64(), "parcel": pa.binary()})
    while parcels:
        # From the end, so that each is freed as it goes. A batch of a few megabytes suits Spark.
        start, size = len(parcels), 0
        while start > 0 and size < 4 << 20:
            start -= 1
            size += len(parcels[start][1])
        keys, contents = zip(*parcels[start:], strict=True)
        places = range(first_place + start, first_place + len(parcels))
        del parcels[start:]
        yield pa.RecordBatch.from_arrays([keys, list(places), contents], schema=schema)


def _received(batches: Batches) -> Iterator[tuple[int, Iterator[bytes]]]:
    """Each key with its parcels, which have to be used up before the next."""
    rows = (row for batch in batches for row in zip(batch["key"].to_pylist(), batch["parcel"], strict=True))
    for key, of_key in groupby(rows, itemgetter(0)):
        yield key, (parcel.as_py() for _, parcel in of_key)
