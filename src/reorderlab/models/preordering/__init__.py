"""Putting source words into the target language's order."""
