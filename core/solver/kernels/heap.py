"""A binary min-heap in arrays that the caller owns, as kernels cannot allocate."""

from typing import NamedTuple

import numpy as np

from ...arrays import Floats, Ints
from .jit import inner


class Heap(NamedTuple):
    keys: Floats
    items: Ints


def new_heap(room: int) -> Heap:
    return Heap(np.empty(room + 1), np.empty(room + 1, np.int32))


@inner
def push(heap: Heap, size: int, key: float, item: int) -> int:
    """Add an item to a heap of this size, and return the new size."""
    keys, items = heap
    at = size
    while at > 0 and keys[(at - 1) >> 1] > key:
        parent = (at - 1) >> 1
        keys[at], items[at] = keys[parent], items[parent]
        at = parent
    keys[at], items[at] = key, item
    return size + 1


@inner
def drop_least(heap: Heap, size: int) -> int:
    """Remove the entry at position 0, and return the new size."""
    keys, items = heap
    size -= 1
    at = 0
    while 2 * at + 1 < size:
        child = 2 * at + 1
        child += child + 1 < size and keys[child + 1] < keys[child]
        if keys[child] >= keys[size]:
            break
        keys[at], items[at] = keys[child], items[child]
        at = child
    keys[at], items[at] = keys[size], items[size]
    return size
