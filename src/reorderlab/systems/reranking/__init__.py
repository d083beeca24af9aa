"""Choosing among another system's candidates by their word order."""
