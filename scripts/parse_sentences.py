from reorderlab.annotation.paragraphs import parse_paragraphs
from reorderlab.base.files import write_json_lines
from reorderlab.corpus.held_out import read_held_out
from reorderlab.jobs.job import Job
from reorderlab.jobs.steps.evaluation import ParseSentences

with Job(snakemake) as job:
    step = job.step(ParseSentences)
    lines = read_held_out(step.part).sources
    parses = parse_paragraphs(lines, step.side, step.annotator, step.given)
    write_json_lines(job.output("parses"), [parses])
