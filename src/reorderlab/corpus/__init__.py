"""From a user's files to checked, tokenised and filtered text."""
