"""Compiled code and its arrays, shared by all methods."""
