"""Reports: HTML pages that are complete in themselves.

``assignment``, ``comparison`` and ``network_check`` each write one. The rest are their parts.
"""
