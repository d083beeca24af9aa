# What a run leaves. Snakemake makes a deleted file again only if it is asked for that file.


def wanted_files(wildcards):
    """The documented results, and all that the commands and the Python interface open."""
    steps = [rules.tabulate_systems, rules.tabulate_models, rules.write_report]
    steps += [rules.analyse_order, rules.analyse_systems, rules.record_experiment]
    steps += [rules.measure_alignment] if experiment.corpus.gold else []
    files = [path for step in steps for path in step.output]
    for system, test in plan.evaluations:
        files += expand(TRANSLATIONS, system=system, test=test, run=plan.runs_of(system))
    for system in plan.decoded + plan.neural:
        files += [RECORD.format(system=system), *if_truecased(TRUECASER)]
        files += trained("classifier", experiment.all_models_of(system))
        files += annotator_resources(system)
    for system in plan.decoded:
        files += [table_of(system), *further_models(system).values()]
        files += [LANGUAGE_MODEL, *rules.compile_language_model.input]  # `export` copies the latter
        files += expand(rules.tune.output, system=system, run=plan.runs_of(system))
        files += ALIGNERS if experiment.models_of(system) else []
    for system in (name for name in plan.neural if not experiment.systems[name].model):
        network = plan.networks.spec(system, 1).folder.parent.name
        files += expand(rules.train_network.output, network=network, run=plan.runs_of(system))
    for system in plan.rescored:
        files += expand(RESCORING_WEIGHTS, system=system, run=plan.runs_of(system))
    return list(dict.fromkeys(map(str, files)))


def folders_to_repair(wildcards):
    """Those that have lost a file, which Snakemake cannot see. `annotate` has some of its own."""
    folders = [*wanted_files(wildcards), *expand(OFFICIAL_PARSER, parser=OFFICIAL_MODELS)]
    folders += ALIGNERS if plan.aligns_new_text else []
    folders += [TRAINED_PARSER] if experiment.annotation.parser == "trained" else []
    folders += [TRAINED_TARGET_PARSER] if experiment.target_annotation.parser == "trained" else []
    folders += [ROLE_LABELLER] if experiment.annotation.propbank else []
    incomplete = incomplete_folders(dict.fromkeys(folders))
    workflow.dag.forcefiles.update(incomplete)
    return incomplete
