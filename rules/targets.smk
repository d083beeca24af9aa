# What a run leaves. Snakemake makes a deleted file again only if it is asked for that file.


def wanted_files():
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


def made_folders():
    """Also those of `annotate`, which no system may need."""
    annotation, target = experiment.annotation, experiment.target_annotation
    folders = [ENGLISH_MODEL_COPY, *(ALIGNERS if plan.aligns_new_text else [])]
    folders += [TRAINED_PARSER] if annotation.parser == "trained" else []
    folders += [TRAINED_TARGET_PARSER] if target.parser == "trained" else []
    folders += [ROLE_LABELLER] if annotation.propbank else []
    with suppress(UserError):  # `checked_inputs` reports it, if it matters to this run
        folders += [path for path in wanted_files() if path.startswith("results/")]
    return folders


if workflow.is_main_process and workflow.dag_settings:
    workflow.dag_settings.forcerun = {
        *workflow.dag_settings.forcerun,
        *incomplete_folders(made_folders()),
    }
