"""What is wrong with a network or a problem: one goes in, and findings and warnings come out.

Nothing here changes the model. Start with ``sense.py``, which every run makes, and
``findings.py``, which is *Check rail network*. ``stakes.py`` says what mending a finding would
gain, ``no_path.py`` why freight cannot be routed, and ``warning_order.py`` what to say first.
"""
