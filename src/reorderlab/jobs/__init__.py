"""What the Snakemake rules need from Python. Nothing here imports Snakemake."""
