from reorderlab.base.files import read_json_lines, stored_lines
from reorderlab.corpus.alignment.new_text import align_text, open_aligner
from reorderlab.corpus.parallel import first_reference
from reorderlab.jobs.job import Job
from reorderlab.jobs.steps.text import AlignOutput

with Job(snakemake) as job:
    step = job.step(AlignOutput)
    if references := job.optional_input("references"):
        lines = [first_reference(texts) for texts in read_json_lines(references)]
    else:
        lines = list(stored_lines(job.input("translations")))
    aligner = open_aligner(step.aligner, step.source, step.target) if step.aligner else None
    align_text(aligner, job.input("source"), lines, step.target, job.output("aligned"))
