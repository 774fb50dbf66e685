"""Demand tables (OD matrices and lists of pairs), as analysts have them."""
