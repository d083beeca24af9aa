from reorderlab.decoding.language_model import import_arpa
from reorderlab.jobs.job import Job
from reorderlab.jobs.steps.training import ImportLanguageModel

with Job(snakemake) as job:
    step = job.step(ImportLanguageModel)
    import_arpa(step.arpa, step.encoding, job.output("arpa"), job.input("text"))
