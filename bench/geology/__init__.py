"""Benchmarks of the geological model, its solids and its uncertainty."""
