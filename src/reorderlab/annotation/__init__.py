"""Tags, dependencies, constituency trees, roles and synsets for source sentences."""
