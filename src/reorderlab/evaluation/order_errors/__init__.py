"""Errors of word order in an output, each with its place and its probability."""
