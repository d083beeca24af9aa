from pathlib import Path
from runpy import run_path

from snakemake.utils import min_version

min_version("9.27")

ROOT = Path(workflow.current_basedir.get_path_or_uri(secret_free=True))
run_path(str(ROOT / "workflow/bootstrap.py"))["provide_library"](ROOT, workflow.deployment_settings)


# Reads config.yaml, or the files of --configfile in its place.
include: "rules/common.smk"
include: "rules/common_systems.smk"
include: "rules/reruns.smk"
include: "rules/prepare.smk"
include: "rules/parse.smk"
include: "rules/annotate.smk"
include: "rules/align.smk"
include: "rules/language_model.smk"
include: "rules/tables.smk"
include: "rules/models.smk"
include: "rules/preorder.smk"
include: "rules/systems.smk"
include: "rules/neural.smk"
include: "rules/rescore.smk"
include: "rules/evaluate.smk"
include: "rules/report.smk"
include: "rules/targets.smk"
include: "rules/record.smk"


report: "workflow/report/workflow.rst"


rule all:
    default_target: True
    input:
        checked_inputs,
        result_files,
        rules.record_experiment.output,
        folders_to_repair,


onstart:
    take_failures()
    drop_default_rate_limit()
    fit_scheduler_commands(workflow.executor_settings)


onsuccess:
    close_progress_display()
    print_summary()


onerror:
    close_progress_display()
    print_failures()
