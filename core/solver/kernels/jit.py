"""How kernels are compiled.

Kernels never allocate: Python hands them every array. That lets them run without numba's
reference counting, which would otherwise cost an atomic operation for each array of each named
tuple on each call, and make threads fight over the counters.
"""

from typing import Any, Callable, TypeVar, cast

from numba import njit

from ..kernel_cache import source_hash

Function = TypeVar("Function", bound=Callable[..., Any])

_COMMON = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}
_SOURCE_HASH = source_hash()


def kernel(function: Function) -> Function:
    """Compile a function that Python calls. It releases the GIL and is cached on disk."""
    # numba files its cache under this name, and checks only the function's own module for changes.
    # pip leaves that cache behind in an upgrade, which may have changed any of the others.
    function.__qualname__ += f"_{_SOURCE_HASH}"
    return cast(Function, njit(cache=True, nogil=True, **_COMMON)(function))


def inner(function: Function) -> Function:
    """Compile a function that only kernels call. Calling it from Python raises an error."""
    return cast(Function, njit(forceinline=True, no_cpython_wrapper=True, **_COMMON)(function))
