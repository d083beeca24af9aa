from reorderlab.base.cache import Cache
from reorderlab.base.digests import WORKFLOW_NOTES
from reorderlab.base.files import atomic_path, stored_lines, write_json
from reorderlab.corpus.held_out import read_held_out
from reorderlab.evaluation.order.linked import packed
from reorderlab.evaluation.order.linking import aligner_signature, link_texts
from reorderlab.jobs.job import Job
from reorderlab.jobs.steps.evaluation import LinkOutputs

with Job(snakemake) as job:
    step, cache = job.step(LinkOutputs), Cache(WORKFLOW_NOTES / "links", job.code_version)
    outputs = {name: list(stored_lines(path)) for name, path in step.outputs.items()}
    test, sides = read_held_out(step.part), (step.source, step.target)
    with atomic_path(job.output("links")) as partial:
        partial.write_bytes(packed(link_texts(test, outputs, sides, step.aligner, cache)))
    write_json(job.output("aligner"), aligner_signature(step.aligner))
