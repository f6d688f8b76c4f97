"""Benchmarks of resource estimates and drill plans."""
