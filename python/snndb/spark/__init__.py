"""Weights, clusters and mutual links of a graph that is too large for one machine, on PySpark 4.

The definitions are those of the command, and the results are exact. Spark schedules, shuffles, spills and retries, and
its tasks call snndb's own kernel, so the package has to be installed on every worker.
"""

import importlib.util

if not all(map(importlib.util.find_spec, ["pyspark", "pyarrow"])):
    raise ImportError('snndb.spark needs PySpark 4 and pyarrow: pip install "snndb[spark]"')

from ._clusters import clusters, forest
from ._mutual import mutual, mutual_total
from ._weigh import weigh

__all__ = ["clusters", "forest", "mutual", "mutual_total", "weigh"]
