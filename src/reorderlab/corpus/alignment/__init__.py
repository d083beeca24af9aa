"""Word links between the two sides of the training text."""
