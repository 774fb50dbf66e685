"""What only the desktop has: clicks go in, and dialogs, prompts and the explore panel come out.

Start with ``dialog.py`` or ``explore_tool.py``. Nothing that ``qgis_process`` runs needs this
package.
"""
