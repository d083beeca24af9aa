"""Lines, words and sentences: reading, tokenising, and the types that all later layers share."""
