# What a run leaves. Snakemake makes a deleted file again only if it is asked for that file.


def result_files(wildcards):
    """The documented results, and all that the commands and the Python interface open."""
    steps = [rules.tabulate_systems, rules.tabulate_models, rules.analyse_types, rules.write_report]
    steps += [rules.measure_alignment] if experiment.corpus.gold else []
    files = [path for step in steps for path in step.output]
    for system in experiment.systems:
        runs = plan.systems.runs(system)
        files += expand(TRANSLATIONS, system=system, test=experiment.corpus.tests, run=runs)
        files += [*plan.systems.tuning_histories(system), *rescoring_weights(system)]
    for system in plan.systems.translating:
        files += [RECORD.format(system=system)]
        files += [path for _, path in plan.systems.manifest(system).named_files()]
    files += [encoder.fetched().model for encoder in plan.models.encoders]
    # `export` copies the language model as text.
    files += rules.compile_language_model.input if plan.systems.tuned else []
    for network, system in plan.networks.trained.items():
        files += expand(rules.train_network.output, network=network, run=plan.systems.runs(system))
    return list(dict.fromkeys(map(str, files)))


def folders_to_repair(wildcards):
    """Snakemake cannot see that a folder has lost a file. Some of these only `annotate` needs."""
    folders = [*result_files(wildcards), *expand(OFFICIAL_PARSER, parser=OFFICIAL_MODELS)]
    folders += [str(path) for _, path in plan.aligner.named_files()] if plan.aligner else []
    folders += [plan.encoder.model] if plan.encoder else []
    folders += [TRAINED_PARSER] if experiment.annotation.parser == "trained" else []
    folders += [TRAINED_TARGET_PARSER] if experiment.target_annotation.parser == "trained" else []
    folders += [ROLE_LABELLER] if experiment.annotation.propbank else []
    incomplete = incomplete_folders(dict.fromkeys(folders))
    workflow.dag.forcefiles.update(incomplete)
    return incomplete
