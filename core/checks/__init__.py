"""What is wrong with a network or a problem: one goes in, and findings and warnings come out.

Nothing here changes the model. Start with ``sense.py``, which every run makes, and
``findings.py``, which is *Check rail network*. ``no_path.py`` and ``shut_lines.py`` explain why
freight cannot be routed, and ``warning_order.py`` ranks what a run has found.
"""
