# What the rules share about systems, and about comparing them.
SHARDS = experiment.evaluation.shards
TRANSLATIONS = "results/translations/{system}/{test}.{run}.txt"
ALIGNED = "results/aligned/systems/{system}/{test}.{run}.jsonl"
RECORD = "results/systems/{system}/system.json"
RESCORING_WEIGHTS = "results/systems/{system}/rescoring.{run}.json"
METRICS = [f"results/metrics/{system}/{test}.json" for system, test in plan.evaluations]
BASELINES = {name: system.baseline for name, system in experiment.systems.items()}
TESTS = list(experiment.corpus.tests)


def sharded(path):
    """A translation is made in its place, or in shards that are then merged."""
    folder, _, name = path.rpartition("/")
    return f"{folder}/shards/{{shard}}/{name}" if SHARDS > 1 else path


def decoder_threads(wildcards):
    return share_of_cores(sum(len(plan.runs_of(system)) for system in plan.decoded + plan.neural))


def indexing_threads(wildcards, input):
    """A table is extracted on one thread, and `auto` takes a table for all but a large corpus."""
    least_mb = {"index": LARGE_INPUT_MB, "auto": 3 * LARGE_INPUT_MB, "table": math.inf}
    return share_of_cores() if present_mb(input) > least_mb[experiment.grammar.storage] else 1


def tables_of(system):
    order = "+".join(experiment.systems[system].needs.preorder)
    return f"preordered/{order}" if order else "tables"


def table_of(system):
    return f"results/{tables_of(system)}/{experiment.systems[system].needs.table}"


def source_for(system, part):
    folder = tables_of(system) if experiment.systems[system].needs.preorder else "text"
    return f"results/{folder}/{part}/source.txt"


def permutations_for(system, part):
    path = f"results/{tables_of(system)}/{part}/permutations.txt"
    return [path] if experiment.systems[system].needs.preorder else []


def aligned_training_text(wildcards):
    text = {"source": "results/text/train/source.txt", "links": links_of("train")}
    if wildcards.tables != "tables":
        text = {name: f"results/{wildcards.tables}/train/{name}.txt" for name in text}
    return text | {"target": "results/text/train/target.txt"}


def factor_files(system, part):
    return [f"results/models/{name}/factors/{part}.jsonl" for name in experiment.models_of(system)]


def if_second_dev(paths):
    return paths if experiment.corpus.second_dev else []


def further_models(system):
    paths = {
        "class_model": "results/class_model",
        "dependency_model": "results/dependency_model",
        "provenance": "results/tables/provenance.bin",
    }
    return {name: paths[name] for name in experiment.systems[system].needs.further}


def system_settings(system, also_runs=(), **others):
    models = experiment.models_of(system)
    spec = {
        "search": plan.search_of(system),
        "models": [(name, model.settings_for("factors")) for name, model in models.items()],
        "target": experiment.side("target"),
        "table": table_of(system),
        "language_model": LANGUAGE_MODEL,
        **further_models(system),
    }
    return dict(system=spec, model_code=[*models.values(), *also_runs], **others)


def network_folders(systems, run):
    return [str(plan.networks.spec(system, int(run)).folder) for system in systems]


def network_source(system, part):
    is_given = experiment.systems[system].model
    return f"results/text/{part}/source.lines" if is_given else source_for(system, part)


def network_settings(systems, run, **others):
    return dict(
        files=[path for system in systems for path in plan.networks.given_files(system)],
        networks=[(system, plan.networks.spec(system, int(run))) for system in systems],
        target=experiment.side("target"),
        **others,
    )


def first_pass_files(wildcards):
    system, part = wildcards.system, wildcards.held_out
    if system not in plan.decoded:
        return {}
    return {
        "tables": [table_of(system), LANGUAGE_MODEL, *further_models(system).values()],
        "weights": f"results/systems/{system}/weights.{wildcards.run}.json",
        "text": source_for(system, part),
        "factors": factor_files(system, part),
    }


def rescorer_records(wildcards):
    return expand(RECORD, system=experiment.systems[wildcards.system].needs.rescore)


def rescoring_weights(wildcards):
    runs = plan.runs_of(wildcards.system) if wildcards.system in plan.rescored else []
    return expand(RESCORING_WEIGHTS, system=wildcards.system, run=runs)


def given_translations(wildcards):
    return experiment.given_translations(wildcards.system)[wildcards.test][int(wildcards.run) - 1]


def outputs_on(test):
    """The fields of `analysis.outputs.Outputs`."""
    references = f"results/aligned/references/test-{test}.jsonl"
    return {
        "source": f"results/text/test-{test}/source.txt",
        "references": references if plan.aligns_new_text else None,
        "systems": {s: ALIGNED.format(system=s, test=test, run=1) for s in experiment.systems},
    }


def shown_on(test):
    """The fields of `report.page.Shown`."""
    return outputs_on(test) | {
        "parses": f"results/annotation/test-{test}/parses.jsonl" if plan.models else None,
        "plain_references": f"results/text/test-{test}/references.jsonl",
    }


def by_test(describe):
    return {test: describe(test) for test in TESTS}


def analysed_annotation(test):
    return annotation_for(plan.analysed_models, f"test-{test}") if plan.analysed_models else []


def weight_files():
    return {
        system: [f"results/systems/{system}/weights.{run}.json" for run in plan.runs_of(system)]
        for system in plan.decoded
    }


def paths_in(nested):
    if isinstance(nested, dict | list):
        values = nested.values() if isinstance(nested, dict) else nested
        return [path for value in values for path in paths_in(value)]
    return [nested] if nested else []


def in_order(mapping):
    """A job's settings are sorted by key, which would lose the config's order of systems."""
    return json.dumps(mapping)


def shown(path, category):
    """An output that `snakemake --report` includes, with the caption of its name."""
    return report(path, caption=f"../workflow/report/{Path(path).stem}.rst", category=category)


def files_naming_documents(test):
    return [*plan.parts[f"test-{test}"].text_files, *given_files(f"test-{test}", "documents")]


def tuning_histories(system):
    runs = plan.runs_of(system) if system in plan.decoded else []
    return expand(rules.tune.output.history, system=system, run=runs)


def scored_system(system):
    return dict(
        baseline=BASELINES[system],
        is_oracle=experiment.is_oracle(system),
        is_trained=bool(experiment.systems[system].needs.parts),
        tuning_histories=tuning_histories(system),
    )
