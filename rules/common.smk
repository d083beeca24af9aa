# The experiment's plan, and the functions that the rules share.
import math
import re
import sys
from contextlib import contextmanager
from pathlib import Path

from reorderlab.annotation.parsers.official_models import OFFICIAL_MODELS
from reorderlab.config.loading import load_experiment
from reorderlab.config.experiment import ExperimentConfig
from reorderlab.text.yaml_files import validated
from reorderlab.base.errors import UserError
from reorderlab.base.folders import incomplete_folders
from reorderlab.jobs.job import take_failures
from reorderlab.jobs.deployment import conda_environment, escape_python_path, fit_scheduler_commands
from reorderlab.jobs.annotation_plan import OFFICIAL_PARSER, ROLE_LABELLER
from reorderlab.jobs.annotation_plan import TRAINED_PARSER, TRAINED_TARGET_PARSER
from reorderlab.jobs.network_plan import NETWORK
from reorderlab.jobs.fingerprints import step_parameter
from reorderlab.jobs.plan import EXAMPLE_CORPUS, TRUECASER, Plan
from reorderlab.jobs.steps import Step, analysis, annotation, evaluation, systems, text, training
from reorderlab.jobs.system_plan import AUXILIARY_MODELS, LANGUAGE_MODEL


@contextmanager
def plain_errors():
    try:
        yield
    except UserError as error:
        sys.exit(f"Error: {error}")


with plain_errors():
    if config and Path(workflow.main_snakefile).resolve() != (ROOT / "Snakefile").resolve():
        experiment = validated(ExperimentConfig, config, "the module's config")
    else:
        # Not `configfile:`, which would add the example's systems to those of --configfile.
        experiment = load_experiment(
            [Path(path) for path in workflow.overwrite_configfiles or ["config.yaml"]],
            workflow.config_settings.config,
        )
plan = Plan(experiment)

escape_python_path()

PARSES = "results/annotation/{part}/{role}.parses"
TARGET_TREES = PARSES.format(part="train", role="target")
# The priority of the short steps that lead to scores, which then never wait for the analyses.
SCORES_FIRST = 10
# The most memory that a step asks for if it can spill to disk.
SPILLING_MB = 8000
# More threads wait for each other, and a cluster is slow to grant them.
MOST_THREADS = 8
# A step with less input ends before threads pay.
LARGE_INPUT_MB = 10


def one_of(names):
    return "|".join(map(re.escape, names)) or "(?!)"


wildcard_constraints:
    part=one_of(plan.parts),
    aligned=one_of(experiment.corpus.aligned_parts),
    held_out=one_of(name for name in plan.parts if name not in experiment.corpus.aligned_parts),
    test=one_of(experiment.corpus.tests),
    role="source|target",
    parser=one_of(OFFICIAL_MODELS),
    direction="forward|reverse",
    model=one_of([*experiment.models, *(model.kind for model in plan.models.used.values())]),
    system=one_of(experiment.systems),
    order=one_of(plan.orders),
    tables=one_of(["tables", *(f"preordered/{order}" for order in plan.orders)]),
    run=r"[1-9]\d*",
    shard=r"\d+",


def step(script, kind=Step):
    """A rule's one parameter."""
    script = ROOT / f"scripts/{script}.py"
    return lambda w: step_parameter(kind.of(plan, w), script, plan.user_files)


def files_of(kind):
    return lambda w: list(dict.fromkeys(str(path) for _, path in kind.of(plan, w).named_files()))


def scaled(base, per_input_mb=0, most=math.inf):
    """A resource that grows with the input up to `most`, and with each attempt."""
    return lambda wildcards, input, attempt: int(
        attempt * min(most, base + per_input_mb * input.size_mb)
    )


def checked_inputs(wildcards):
    """Checked only here, since building a parser or a labeller alone needs no corpus."""
    with plain_errors():
        plan.check()
    return rules.check_inputs.output


def all_local_cores(wildcards):
    settings = workflow.resource_settings
    return (settings.cores if workflow.local_exec else settings.local_cores) or 1


def share_of_cores(jobs=1):
    """On one machine, whole jobs side by side waste less, so threads get what jobs leave over."""
    cores = workflow.resource_settings.cores or MOST_THREADS
    return min(MOST_THREADS, max(1, cores // jobs) if workflow.local_exec else cores)


def present_mb(input):
    """Unlike `input.size_mb`, this is a number in a dry run too, as `threads` must be."""
    return sum(path.stat().st_size for path in map(Path, input) if path.exists()) / 2**20


def threads_if_large(jobs=1):
    return lambda w, input: share_of_cores(jobs) if present_mb(input) > LARGE_INPUT_MB else 1


def environment(name):
    return conda_environment(ROOT / f"envs/{name}.yaml")


def parser_environment(role):
    return environment("stanza" if plan.parsing(role).settings.parser == "stanza" else "text")


def model_environment():
    """For the steps that train or load reordering models."""
    is_neural = any(model.needs_neural_extra for model in plan.models.used.values())
    return environment("neural" if is_neural else "models")


def target_texts():
    extra = ["results/language_model/extra.txt"] if experiment.language_model.extra_text else []
    return ["results/text/train/target.txt", *extra]


def sides_with_given_parses(given):
    roles = ("source", "target")
    return one_of(
        role for role in roles if (plan.parsing(role).settings.parser == "given") == given
    )


def kept_lines(wildcards):
    filtered = wildcards.part in experiment.corpus.aligned_parts
    return [f"results/text/{wildcards.part}/kept.txt"] if filtered else []


def links_of(part):
    is_given = part in plan.parts and plan.parts[part].alignment
    return f"results/alignment/{part}/{'given' if is_given else experiment.alignment.aligner}.txt"


def aligner_texts(part, role):
    """Gold text is too small to learn from alone, so the training text goes before it."""
    return [f"results/text/{name}/{role}.txt" for name in dict.fromkeys(["train", part])]


def labelled_text(wildcards):
    part = experiment.model_named(wildcards.model).train_on
    return {
        "annotation": plan.models.annotation([wildcards.model], part),
        "source": f"results/text/{part}/source.txt",
        "target": f"results/text/{part}/target.txt",
        "links": links_of(part),
    }


def oracle_references(wildcards):
    is_oracle = experiment.model_named(wildcards.model).oracle
    return expand(rules.align_references.output, held_out=wildcards.held_out) if is_oracle else []


def drop_default_rate_limit():
    """Local jobs never reach it, but it wakes the scheduler once a second for each finished job."""
    limiter = getattr(workflow.scheduler, "job_rate_limiter", None)
    if limiter and workflow.local_exec and (limiter.max_jobs, limiter.timespan) == (100, 1):
        workflow.scheduler.job_rate_limiter = None


def close_progress_display():
    """It gets Snakemake's messages through a queue, and must be done before anything is printed."""
    logging = workflow.logger_manager
    for handler in logging.plugin_handlers:
        if type(handler).__module__ == "snakemake_logger_plugin_reorderlab":
            logging.queue_listener.queue.join()
            handler.close()


def print_summary():
    summary = Path(rules.tabulate_systems.output.printed)
    if summary.exists():
        last = "More in results/report.html, and in the tables beside it."
        print(f"\n{summary.read_text(encoding='utf-8')}\n{last}", flush=True)


def print_failures():
    for message in take_failures():
        print(f"\nError: {message}", file=sys.stderr, flush=True)
