"""Benchmarks of the workbench."""
