"""The solver. Importing it imports numba."""
