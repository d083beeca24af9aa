"""Lines and words: reading, tokenising, lower-casing and escaping."""
