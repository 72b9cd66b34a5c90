"""Real Spark, bound to this machine alone."""

import os
import sys
from contextlib import contextmanager

import pandas as pd
import pyarrow as pa
import pytest

pytest.importorskip("pyspark")


@contextmanager
def session(master, folder, **settings):
    from pyspark.sql import SparkSession

    os.environ.update(SPARK_LOCAL_IP="127.0.0.1", PYSPARK_PYTHON=sys.executable, SPARK_SCALA_VERSION="2.13")
    settings |= {
        "spark.driver.host": "127.0.0.1",
        "spark.driver.bindAddress": "127.0.0.1",
        "spark.ui.enabled": "false",
        "spark.ui.showConsoleProgress": "false",
        "spark.sql.shuffle.partitions": "4",
        "spark.sql.warehouse.dir": str(folder / "warehouse"),
    }
    with SparkSession.builder.master(master).config(map=settings).getOrCreate() as spark:
        yield spark


def on_spark(spark, frame):
    return spark.createDataFrame(pa.Table.from_pandas(frame, preserve_index=False))


def collected(frame):
    return frame.toArrow().to_pandas()


def assert_same_edges(weighed, subject):
    """Edge by edge and bit for bit, with the same types and the ends the same way round."""
    found, expected = (
        frame.sort_values(["source", "target"], ignore_index=True) for frame in (collected(weighed), subject.edges())
    )
    pd.testing.assert_frame_equal(found, expected, check_exact=True)
