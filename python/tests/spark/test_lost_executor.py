"""Executors are processes of their own, and one is killed in mid-job."""

from pathlib import Path

import pandas as pd
import pytest
from conftest import planted
from sessions import assert_same_edges, on_spark, session

import snndb
import snndb.spark

LINKS = pd.DataFrame(planted(5000, 60_000), columns=["source", "target"]).map("page/{}".format)


@pytest.fixture(scope="module")
def spark(tmp_path_factory):
    settings = {"spark.executor.memory": "600m", "spark.shuffle.io.maxRetries": "0"}
    with session("local-cluster[2, 1, 600]", tmp_path_factory.mktemp("spark"), **settings) as started:
        yield started


def losing_an_executor(weighed, victim):
    """The file `victim` gets the number of its process."""

    def kill_the_executor_once(batches):
        import os
        import signal

        import pyspark

        for batch in batches:
            # By now, other tasks have finished with the rows that this executor built.
            if pyspark.TaskContext.get().partitionId() == 7 and not victim.exists():
                process = os.getpid()
                while b"CoarseGrainedExecutorBackend" not in Path(f"/proc/{process}/cmdline").read_bytes():
                    process = int(Path(f"/proc/{process}/stat").read_text().rpartition(")")[2].split()[1])
                victim.write_text(str(process))
                os.kill(process, signal.SIGKILL)
            yield batch

    return weighed.mapInArrow(kill_the_executor_once, weighed.schema)


def test_the_tasks_and_the_shuffled_data_of_a_killed_executor_are_made_again(spark, tmp_path):
    victim = tmp_path / "victim"
    weighed = snndb.spark.weigh(on_spark(spark, LINKS).repartition(4), blocks=5)
    assert_same_edges(losing_an_executor(weighed, victim), snndb.Graph(LINKS))
    assert not Path("/proc", victim.read_text()).exists()


def test_a_retry_that_reads_other_links_fails_the_job(spark, tmp_path):
    victim = tmp_path / "victim"

    def lose_links_after_the_kill(batches):
        for batch in batches:
            yield batch.slice(len(batch) // 2 if victim.exists() else 0)

    links = on_spark(spark, LINKS).repartition(8)
    weighed = snndb.spark.weigh(links.mapInArrow(lose_links_after_the_kill, links.schema), blocks=5)
    with pytest.raises(Exception, match="other links when it was read again"):
        losing_an_executor(weighed, victim).count()
    assert victim.exists()
