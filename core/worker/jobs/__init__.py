"""The worker's side of the toolbox: a module for each algorithm.

Each has ``run(request, sender)``, which returns the algorithm's numbers, and perhaps ``prepare()``.
"""
