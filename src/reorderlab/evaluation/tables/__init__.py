"""The result tables, as data frames."""
