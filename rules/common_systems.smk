# What the rules share about systems, and about comparing them.
SHARDS = experiment.evaluation.shards
TRANSLATIONS = "results/translations/{system}/{test}.{run}.txt"
RECORD = "results/systems/{system}/system.json"
RESCORING_WEIGHTS = "results/systems/{system}/rescoring.{run}.json"


def systems_from(*origins):
    return one_of(name for name, s in experiment.systems.items() if s.output_comes_from in origins)


def sharded(path):
    """A translation is made in its place, or in shards that are then merged."""
    folder, _, name = path.rpartition("/")
    return f"{folder}/shards/{{shard}}/{name}" if SHARDS > 1 else path


def decoder_threads(wildcards):
    return share_of_cores(
        sum(len(plan.systems.runs(system)) for system in plan.systems.translating)
    )


def source_for(system, part):
    return f"{plan.systems.preordered_folder(system) or 'results/text'}/{part}/source.txt"


def aligned_training_text(wildcards):
    text = {"source": "results/text/train/source.txt", "links": links_of("train")}
    if wildcards.tables != "tables":
        text = {name: f"results/{wildcards.tables}/train/{name}.txt" for name in text}
    return text | {"target": "results/text/train/target.txt"}


def factor_files(system, part):
    return [f"results/models/{name}/factors/{part}.jsonl" for name in experiment.models_of(system)]


def tuning_text(system, part, prefix=""):
    files = {
        "text": source_for(system, part),
        "references": f"results/text/{part}/references.jsonl",
        "factors": factor_files(system, part),
    }
    return {prefix + name: paths for name, paths in files.items() if part in plan.parts}


def decoder_input(system, part, run):
    files = {
        "weights": f"results/systems/{system}/weights.{run}.json",
        "text": source_for(system, part),
        "factors": factor_files(system, part),
    }
    return files if system in plan.systems.tuned else {}


def network_source(system, part):
    is_given = experiment.systems[system].model
    return f"results/text/{part}/source.lines" if is_given else source_for(system, part)


def rescoring_weights(system):
    runs = plan.systems.runs(system) if experiment.systems[system].needs.rescore else []
    return expand(RESCORING_WEIGHTS, system=system, run=runs)


def shown(path, category):
    """An output that `snakemake --report` includes, with the caption of its name."""
    return report(path, caption=f"../workflow/report/{Path(path).stem}.rst", category=category)
