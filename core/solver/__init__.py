"""The solver: a problem goes in, and a plan with a proved gap comes out. It imports numba.

Start with ``solve.py``, which runs ``price_guided/`` or ``lin2018/``. Both work on the arrays of
``common/`` with the compiled code of ``kernels/``. ``common/parameters.py`` has the numbers that
tune the searches. ``planfile.py`` saves a plan and checks one that is opened. docs/methods.md has
the mathematics.
"""
