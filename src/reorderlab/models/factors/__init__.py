"""The kinds of factor, each with the plain scorer that defines its feature values."""
