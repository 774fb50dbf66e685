"""Reports: HTML pages that are complete in themselves.

``assignment``, ``comparison`` and ``network`` each write one. The other modules are their parts.
"""
