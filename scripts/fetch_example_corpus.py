from reorderlab.corpus.tatoeba import write_example_corpus
from reorderlab.jobs.job import Job

with Job(snakemake) as job:
    outputs = {part: job.output(part) for part in ("train", "dev", "test")}
    write_example_corpus(outputs, job.settings["seed"])
