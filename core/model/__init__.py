"""What is solved and what results, as plain arrays that are checked once.

Nothing is read or searched here. Start with ``problem.py``, then ``railway.py`` for its optional
parts, and ``plan.py``. ``steps.py`` and ``legs.py`` turn a railway into the plain graph and demand
that the solver searches; ``table.py`` is what every analysis returns.
"""
