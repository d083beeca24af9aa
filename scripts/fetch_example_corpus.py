from reorderlab.corpus.tatoeba import write_example_corpus
from reorderlab.jobs.job import Job
from reorderlab.jobs.steps.text import FetchExampleCorpus

with Job(snakemake) as job:
    outputs = {part: job.output(part) for part in ("train", "dev", "test")}
    write_example_corpus(outputs, job.step(FetchExampleCorpus).seed)
