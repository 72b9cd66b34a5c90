"""Executors are processes of their own, and one is killed in mid-job."""

from pathlib import Path

import pandas as pd
from conftest import planted
from sessions import assert_same_edges, on_spark, session

import snndb
import snndb.spark


def test_the_tasks_and_the_shuffled_data_of_a_killed_executor_are_made_again(tmp_path):
    victim = tmp_path / "victim"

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

    links = pd.DataFrame(planted(5000, 60_000), columns=["source", "target"]).map("page/{}".format)
    settings = {"spark.executor.memory": "600m", "spark.shuffle.io.maxRetries": "0"}
    with session("local-cluster[2, 1, 600]", tmp_path, **settings) as spark:
        weighed = snndb.spark.weigh(on_spark(spark, links).repartition(4), blocks=5)
        assert_same_edges(weighed.mapInArrow(kill_the_executor_once, weighed.schema), snndb.Graph(links))
        assert not Path("/proc", victim.read_text()).exists()
