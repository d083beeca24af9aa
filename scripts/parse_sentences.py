from reorderlab.annotation.paragraphs import parse_paragraphs
from reorderlab.base.files import write_json_lines
from reorderlab.corpus.parallel import read_paragraphs
from reorderlab.jobs.job import Job
from reorderlab.jobs.steps.evaluation import ParseSentences

with Job(snakemake) as job:
    step = job.step(ParseSentences)
    lines = list(read_paragraphs(step.part))
    parses = parse_paragraphs(lines, step.side, step.annotator, step.given)
    write_json_lines(job.output("parses"), [parses])
