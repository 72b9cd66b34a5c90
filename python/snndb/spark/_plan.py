"""How finely a graph is cut, so that each task stays within a budget of memory."""

import math
from dataclasses import dataclass

import numpy as np

from .._errors import TooLargeError, UsageError

DEFAULT_MEMORY = 2**30
# With fewer, one task would hold every edge.
_FEWEST_BLOCKS = 3
# Rows travel once for each block, and there is a task for each pair of them.
_MOST_BLOCKS = 2000


@dataclass(frozen=True)
class Plan:
    """Nodes are numbered in parts, and weighed in blocks of as many parts each."""

    blocks: int
    parts: int


def plan(
    links: int, nodes: int, name_bytes: float, *, memory: int, cores: int, blocks: int | None, with_targets: bool
) -> Plan:
    """Choose the blocks, unless they are given, and the parts. The figures for bytes allow for uneven hashing."""
    entries = 2 * links
    if blocks is None:
        bytes_of_rows = entries * (9 if with_targets else 5) + nodes * (40 + 3 * name_bytes)
        # Each task also has a bit for every node of the graph, and for up to as many more.
        room = memory - nodes / 4
        by_memory = math.ceil(2 * bytes_of_rows / room) if room > 0 else _MOST_BLOCKS + 1
        if by_memory > _MOST_BLOCKS:
            raise TooLargeError(f"tasks of {memory:,} bytes are too small for {links:,} links; pass more memory")
        # About two tasks for each core.
        by_cores = math.ceil(2 * math.sqrt(cores))
        blocks = max(_FEWEST_BLOCKS, by_memory, by_cores)
    bytes_to_number = entries * (32 + 4 * name_bytes) + nodes * (64 + 2 * name_bytes)
    parts = max(cores, math.ceil(bytes_to_number / memory))
    return Plan(int(blocks), math.ceil(parts / blocks) * int(blocks))


def require_room_for_forest(nodes: int, name_bytes: float, memory: int) -> None:
    """Fail unless one task can hold every node."""
    bytes_per_node = math.ceil(140 + 3 * name_bytes)
    if nodes * bytes_per_node > memory:
        raise TooLargeError(
            f"one task has to hold all of about {nodes:,} nodes, at {bytes_per_node} bytes each, and may use "
            f"{memory:,} bytes; pass memory={nodes * bytes_per_node} or more if a worker has that, or filter the "
            "edges by a higher tau first"
        )


def require_blocks(blocks: int | None) -> None:
    """Fail unless it is None, or a number of blocks."""
    is_whole = isinstance(blocks, int | np.integer) and not isinstance(blocks, bool)
    if blocks is not None and not (is_whole and 1 <= blocks <= _MOST_BLOCKS):
        raise UsageError(f"blocks must be a whole number from 1 to {_MOST_BLOCKS}, not {blocks!r}")


def require_memory(memory: int) -> None:
    """Fail on what was hardly meant as bytes."""
    if not isinstance(memory, int | float) or not memory >= 2**20:
        raise UsageError(f"memory is the bytes that one task may use, from {2**20} up, and not {memory!r}")
