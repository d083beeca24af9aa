"""A second pass by neural systems, over a first pass's translations and their own."""
