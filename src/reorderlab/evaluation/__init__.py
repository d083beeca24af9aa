"""Metrics, significance tests and the result tables."""
