from reorderlab.corpus.alignment.symmetrization import symmetrize_files
from reorderlab.jobs.job import Job

with Job(snakemake) as job:
    symmetrize_files(
        job.input("forward_links"),
        job.input("reverse_links"),
        job.settings["method"],
        job.output("links"),
        job.threads,
    )
