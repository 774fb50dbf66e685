"""How kernels are compiled.

Kernels never allocate: Python hands them every array. That lets them run without numba's
reference counting, which would otherwise cost an atomic operation for each array of each named
tuple on each call, and make threads fight over the counters.
"""

from contextlib import suppress
from typing import Any, Callable, TypeVar, cast

from numba import njit, typeof, types
from numba.core.caching import FunctionCache
from numba.extending import intrinsic

from .cache import source_hash

Function = TypeVar("Function", bound=Callable[..., Any])

_COMMON = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}
_SOURCE_HASH = source_hash()


class _HealingCache(FunctionCache):  # type: ignore[misc]
    """numba's own fails on a file that a power cut has damaged, and on a full disk."""

    def load_overload(self, signature: Any, context: Any) -> Any:
        try:
            found = super().load_overload(signature, context)
        except Exception:  # unpickling raises anything
            with suppress(OSError):
                self.flush()
            return None
        # Two processes that compile at once may each file other types' code under one name.
        return found if found and tuple(found.signature.args) == tuple(signature) else None

    def save_overload(self, signature: Any, compiled: Any) -> None:
        with suppress(Exception):  # the kernel runs all the same
            super().save_overload(signature, compiled)


def kernel(function: Function) -> Function:
    """Compile a function that Python calls. It releases the GIL and is cached if it can be."""
    # numba files its cache under this name, and checks only the function's own module for changes.
    # pip leaves that cache behind in an upgrade, which may have changed any of the others.
    function.__qualname__ += f"_{_SOURCE_HASH}"
    dispatcher = njit(nogil=True, **_COMMON)(function)
    with suppress(RuntimeError):  # no folder can be written, so each process compiles for itself
        dispatcher._cache = _HealingCache(function)  # what cache=True does, with numba's own class
    return cast(Function, dispatcher)


def is_cached(function: Callable[..., Any]) -> bool:
    """Whether this kernel has a folder in which to keep its compiled code."""
    return isinstance(cast(Any, function)._cache, _HealingCache)


def for_arguments_like(function: Function, *arguments: Any) -> Function:
    """A kernel's code for these types. It skips numba's look at them, which costs 30 µs a call."""
    return cast(Function, cast(Any, function).compile(tuple(map(typeof, arguments))))


def _fetch_and_add(_typing: Any, counter: Any) -> Any:
    """``counter[0] += 1``, safe among threads. Gives the value before."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        data = context.make_array(signature.args[0])(context, builder, arguments[0]).data
        return builder.atomic_rmw("add", data, context.get_constant(types.int64, 1), "monotonic")

    return types.int64(counter), generate


take_next = intrinsic(_fetch_and_add)


def inner(function: Function) -> Function:
    """Compile a function that only kernels call. Calling it from Python raises an error."""
    return cast(Function, njit(forceinline=True, no_cpython_wrapper=True, **_COMMON)(function))
