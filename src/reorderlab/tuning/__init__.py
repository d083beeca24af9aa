"""Choosing a system's weights on the dev set."""
