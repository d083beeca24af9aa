# Snakemake judges results by its notes in .snakemake/. Here it learns to read their receipts too.
from snakemake.dag import DAG
from snakemake.settings.types import RerunTrigger

from reorderlab.jobs.receipts import drop_receipts, receipt_of, restore_times


def is_disproved(job, output):
    """Whether the output was made by another step, or by an unknown one, unseen by Snakemake."""
    receipt = receipt_of(output)
    if not (receipt or Path(output).exists()):
        return False
    if receipt and receipt.is_for(job.params.step, job.input):
        return False
    if not (noted := workflow.persistence.metadata(output)):
        return True
    # Where its own notes differ too, Snakemake gives a better reason than "forced".
    is_unseen = noted.params == [repr(job.params.step)] and noted.input == sorted(job.input)
    return bool(receipt) and is_unseen


def reading_receipts(update_needrun):
    async def updated(dag, *arguments, **options):
        for job in dag.jobs if RerunTrigger.PARAMS in workflow.rerun_triggers else ():
            if Path(job.rule.snakefile).parent == ROOT / "rules" and not dag.finished(job):
                disproved = [output for output in job.output if is_disproved(job, output)]
                if workflow.touch:  # the user vouches for them
                    drop_receipts(disproved)
                else:
                    dag.forcefiles.update(disproved)
        await update_needrun(dag, *arguments, **options)

    return updated


if workflow.is_main_process:
    restore_times()
    # Snakemake has no hook between finding the jobs and choosing those to run.
    DAG.update_needrun = reading_receipts(DAG.update_needrun)
