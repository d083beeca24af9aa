"""The reordering models, one file each, and what they share."""
