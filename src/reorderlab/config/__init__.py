"""The experiment's config: its one definition, and reading it from YAML."""
