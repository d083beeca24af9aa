"""The reordering models, one file each."""
