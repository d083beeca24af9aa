"""The experiment as one web page, and the pictures that `explain` shares with it."""
