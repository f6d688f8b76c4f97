"""Benchmarks of variograms and kriging."""
