"""The solver's Python: installing it, finding it again, and running the worker in it."""
