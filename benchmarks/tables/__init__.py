"""Rewrite the docs' tables from finished experiments.

tables.yaml says what each table holds. In a page, the table called NAME stands between the lines
`<!-- table: NAME -->` and `<!-- end -->`.
"""
