"""The routes to a parse. Each gives words, a tree, or both."""
