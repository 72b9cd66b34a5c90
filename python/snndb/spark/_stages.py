"""What the stages of a job have in common."""

from collections.abc import Callable, Iterator
from functools import partial

import pyarrow as pa
from pyspark.sql import DataFrame

from ._tasks import Batches

_ARROW_TYPES = {"bigint": pa.int64(), "double": pa.float64(), "string": pa.string()}


def mapped(
    frame: DataFrame, task: Callable[[pa.Schema, Batches], Iterator[pa.RecordBatch]], columns: dict[str, str]
) -> DataFrame:
    """Run a task on each partition. It is told the Arrow schema of `columns`, which have Spark's types."""
    schema = pa.schema({name: _ARROW_TYPES[kind] for name, kind in columns.items()})
    return frame.mapInArrow(partial(task, schema), ", ".join(f"{name} {kind}" for name, kind in columns.items()))
