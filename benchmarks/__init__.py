"""The solver beside its peers, on generated networks. See docs/benchmarks.md."""
