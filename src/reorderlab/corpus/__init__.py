"""From a user's files to tokenised, filtered and aligned text."""
