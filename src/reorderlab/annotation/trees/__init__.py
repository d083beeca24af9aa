"""Filling in what a parser leaves out: constituents, heads and collapsed dependencies."""
