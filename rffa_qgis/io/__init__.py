"""Layers into plain values, and the worker's tables into layers."""
