"""Translating with a system."""
