"""Metrics, significance, the analyses and the report."""
