"""The worker's jobs: each takes a request, calls the library, and sends the outputs.

Jobs are grouped by what they import, so that none waits for packages that it does not use. A module
may have ``prepare()``, which runs while QGIS still reads. ``validating.py`` is a short one to start
with.
"""

Numbers = dict[str, float]  # what a job returns: its algorithm's numeric outputs
