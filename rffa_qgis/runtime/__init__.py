"""The solver's own Python: installing it, finding it, and sending it a request for its messages.

Start with ``worker_client.py``, then ``installer.py``.
"""
