"""Vectors of words in their context, from a pretrained multilingual encoder."""
