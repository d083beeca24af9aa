"""The rule tables, the language model, and the search with them."""
