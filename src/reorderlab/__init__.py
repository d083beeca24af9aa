"""Does source syntax put a translation's words in a better order?"""
