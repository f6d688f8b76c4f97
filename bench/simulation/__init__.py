"""Benchmarks of the simulation of grades and facies."""
