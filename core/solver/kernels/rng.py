"""Random numbers for kernels: SplitMix64, its whole state in a one-element array.

Each piece of work seeds a stream of its own, so results do not depend on which thread runs it.
"""

import math

import numpy as np

from ...arrays import Array, Ints
from .jit import inner

_GOLDEN = np.uint64(0x9E3779B97F4A7C15)
_FIRST_MIX = np.uint64(0xBF58476D1CE4E5B9)
_SECOND_MIX = np.uint64(0x94D049BB133111EB)


def new_stream(*keys: int) -> Array:
    """A stream that depends on these numbers alone."""
    return np.random.SeedSequence(keys).generate_state(1, np.uint64)


@inner
def next_bits(stream: Array) -> np.uint64:
    stream[0] += _GOLDEN
    bits = (stream[0] ^ (stream[0] >> np.uint64(30))) * _FIRST_MIX
    bits = (bits ^ (bits >> np.uint64(27))) * _SECOND_MIX
    return np.uint64(bits ^ (bits >> np.uint64(31)))


@inner
def uniform(stream: Array) -> float:
    """A number in [0, 1)."""
    return float(np.int64(next_bits(stream) >> np.uint64(11))) / 2.0**53


@inner
def below(stream: Array, limit: int) -> int:
    return int(uniform(stream) * limit)


@inner
def metropolis_threshold(stream: Array, temperature: float) -> float:
    """Metropolis's rule, drawn in advance: accept a move if it adds less energy than this."""
    return -temperature * math.log(1.0 - uniform(stream))


@inner
def shuffle(stream: Array, items: Ints) -> None:
    for last in range(len(items) - 1, 0, -1):
        other = below(stream, last + 1)
        items[last], items[other] = items[other], items[last]
