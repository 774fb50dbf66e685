"""Questions that take many assignments to answer, and the runners that solve those side by side."""
