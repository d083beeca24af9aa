"""The forms in which parallel text is published."""
