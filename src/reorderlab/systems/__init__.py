"""Whole systems: their settings and records, and what users do with them."""
