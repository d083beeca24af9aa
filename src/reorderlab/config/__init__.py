"""The whole config: its sections put together, read from YAML, and documented."""
