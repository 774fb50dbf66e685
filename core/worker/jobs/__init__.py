"""The worker's side of the toolbox. A job calls the library, and sends the outputs to QGIS.

Jobs are grouped by what they import, so that none waits for packages that it does not use. Each
module has ``BY_REQUEST``, its jobs by the type of their request, and perhaps ``prepare()``.
"""

Numbers = dict[str, float]  # what a job returns: its algorithm's numeric outputs
