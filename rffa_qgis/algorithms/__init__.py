"""The toolbox entries, one to a file."""
