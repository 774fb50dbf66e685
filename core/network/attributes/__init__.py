"""What the fields say: edges go in, and arcs with capacities, costs and systems come out.

Start with ``line_fields.py`` and ``arcs.py``. ``tracks.py`` and ``yards.py`` add the railway model.
The rest warn of settings and tags that suggest a mistake.
"""
