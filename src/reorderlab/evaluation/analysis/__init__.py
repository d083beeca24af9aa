"""The analyses that the papers made by hand, as tables."""
