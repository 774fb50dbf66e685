"""One vector instruction for eight destinations, which numba does not find by itself."""

from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from ..arrays import Floats

LANES = 8


def new_lanes(rows: int) -> Floats:
    """A [row, lane] table in which each row fills one cache line."""
    memory = np.empty((rows + 1) * LANES)
    skip = -memory.ctypes.data // memory.itemsize % LANES
    return memory[skip : skip + rows * LANES].reshape(rows, LANES)


def _relax(_typing: Any, table: Any, row: Any, other: Any, weight: Any) -> Any:
    """``table[row] = minimum(table[row], table[other] + weight)``; whether anything fell."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        vector = ir.VectorType(ir.DoubleType(), LANES)
        data = context.make_array(signature.args[0])(context, builder, arguments[0]).data
        rows = builder.bitcast(data, vector.as_pointer())
        target, source = (builder.gep(rows, [index]) for index in arguments[1:3])
        spread = ir.Constant(vector, ir.Undefined)
        for lane in range(LANES):
            spread = builder.insert_element(spread, arguments[3], ir.IntType(32)(lane))
        old = builder.load(target, align=8)
        new = builder.fadd(builder.load(source, align=8), spread)
        fell = builder.fcmp_ordered("<", new, old)
        builder.store(builder.select(fell, new, old), target, align=8)
        mask = ir.IntType(LANES)
        return builder.icmp_unsigned("!=", builder.bitcast(fell, mask), mask(0))

    return types.boolean(table, types.intp, types.intp, types.float64), generate


relax = intrinsic(_relax)
