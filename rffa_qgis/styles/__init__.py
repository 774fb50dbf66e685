"""What styles are made of. The kinds of result put these parts together into editable symbology.

Start with ``symbology.py``. ``bands.py`` sets a band's width from its tonnes.
"""
