"""Names for the kinds of array that the library passes around."""

from typing import TYPE_CHECKING, Any

import numpy as np

if TYPE_CHECKING:
    from numpy.typing import NDArray

    Floats = NDArray[np.float64]
    Ints = NDArray[np.integer[Any]]
    Flags = NDArray[np.bool_]
    Texts = NDArray[np.str_]
    Array = NDArray[Any]
else:  # QGIS imports this module, and its numpy may be older than 1.22, which those names need
    Floats = Ints = Flags = Texts = Array = np.ndarray


def offsets_of(counts: Array) -> Ints:
    """Where each run starts when runs of these lengths lie end to end, then their total."""
    return np.concatenate([[0], np.cumsum(counts)]).astype(np.int64)


def spans(starts: Array, counts: Array) -> Ints:
    """The ranges ``start … start + count``, end to end."""
    offsets = offsets_of(counts)
    positions: Ints = np.repeat(starts - offsets[:-1], counts) + np.arange(offsets[-1])
    return positions


def take_texts(texts: Texts, rows: Array) -> Texts:
    """``texts[rows]``, only as wide as these need."""
    used, position = np.unique(rows, return_inverse=True)
    taken: Texts = np.array(texts[used].tolist(), str)[position]
    return taken


def join_on(keys: Array, others: Array) -> tuple[Ints, Ints]:
    """Every two positions at which the arrays hold the same value, in the order of the first."""
    order = np.argsort(others, kind="stable")
    start, end = (np.searchsorted(others[order], keys, side) for side in ("left", "right"))
    return np.repeat(np.arange(len(keys)), end - start), order[spans(start, end - start)]
