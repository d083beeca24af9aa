rule tune:
    input:
        table=lambda w: table_of(w.system),
        language_model=LANGUAGE_MODEL,
        further=lambda w: list(further_models(w.system).values()),
        text=lambda w: source_for(w.system, "dev"),
        references="results/text/dev/references.jsonl",
        factors=lambda w: factor_files(w.system, "dev"),
        second_text=lambda w: if_second_dev([source_for(w.system, "second_dev")]),
        second_references=if_second_dev(["results/text/second_dev/references.jsonl"]),
        second_factors=lambda w: if_second_dev(factor_files(w.system, "second_dev")),
    output:
        weights="results/systems/{system}/weights.{run}.json",
        history="results/systems/{system}/tuning.{run}.tsv",
    log:
        "results/logs/tune/{system}.{run}.log",
    benchmark:
        "results/benchmarks/tune/{system}.{run}.tsv"
    conda:
        environment("models")
    threads: decoder_threads
    resources:
        mem_mb=scaled(1500, 1),
        runtime=scaled(120, 0.1),
    params:
        job=job(
            "tune",
            lambda w: system_settings(
                w.system,
                tuning=experiment.tuning_of(w.system).model_dump(exclude={"runs"}),
                seed=experiment.seed,
            ),
        ),
    script:
        "../scripts/tune.py"


rule translate:
    input:
        table=lambda w: table_of(w.system),
        language_model=LANGUAGE_MODEL,
        further=lambda w: list(further_models(w.system).values()),
        weights="results/systems/{system}/weights.{run}.json",
        text=lambda w: source_for(w.system, f"test-{w.test}"),
        permutations=lambda w: permutations_for(w.system, f"test-{w.test}"),
        factors=lambda w: factor_files(w.system, f"test-{w.test}"),
        truecaser=if_truecased(TRUECASER),
        cased_source=if_truecased("results/text/test-{test}/source.tokens"),
    output:
        translations=sharded(TRANSLATIONS),
        aligned=sharded(ALIGNED),
    log:
        sharded("results/logs/translate/{system}/{test}.{run}.log"),
    benchmark:
        sharded("results/benchmarks/translate/{system}/{test}.{run}.tsv")
    wildcard_constraints:
        system=one_of(plan.linked),
    conda:
        environment("models")
    threads: decoder_threads
    resources:
        mem_mb=scaled(1000, 1),
        runtime=scaled(30, 0.02),
    params:
        job=job("translate", lambda w: system_settings(w.system, shards=SHARDS)),
    script:
        "../scripts/translate.py"


if SHARDS > 1:

    rule merge_translations:
        input:
            translations=lambda w: expand(sharded(TRANSLATIONS), **w, shard=range(SHARDS)),
            aligned=lambda w: expand(sharded(ALIGNED), **w, shard=range(SHARDS)),
        output:
            translations=TRANSLATIONS,
            aligned=ALIGNED,
        log:
            "results/logs/merge_translations/{system}/{test}.{run}.log",
        benchmark:
            "results/benchmarks/merge_translations/{system}/{test}.{run}.tsv"
        wildcard_constraints:
            system=one_of(plan.linked),
        localrule: True
        conda:
            environment("core")
        threads: 1
        resources:
            mem_mb=scaled(500),
            runtime=scaled(10),
        params:
            job=job("merge_translations"),
        script:
            "../scripts/merge_translations.py"


rule import_translations:
    input:
        given=given_translations,
    output:
        translations=TRANSLATIONS,
    log:
        "results/logs/import_translations/{system}/{test}.{run}.log",
    benchmark:
        "results/benchmarks/import_translations/{system}/{test}.{run}.tsv"
    wildcard_constraints:
        system=one_of(plan.outside),
    priority: SCORES_FIRST
    localrule: True
    conda:
        environment("text")
    threads: 1
    resources:
        mem_mb=scaled(500),
        runtime=scaled(10),
    params:
        job=job(
            "import_translations",
            lambda w: dict(
                files=[given_translations(w), *plan.parts[f"test-{w.test}"].text_files],
                encoding=experiment.systems[w.system].encoding,
                part=plan.text_of(f"test-{w.test}"),
                target=experiment.scored_side,
            ),
        ),
    script:
        "../scripts/import_translations.py"


rule align_translations:
    """For the analyses of a system that has no links of its own."""
    input:
        translations=TRANSLATIONS,
        aligners=ALIGNERS if plan.aligns_new_text else [],
        source="results/text/test-{test}/source.txt",
    output:
        aligned=ALIGNED,
    log:
        "results/logs/align_translations/{system}/{test}.{run}.log",
    benchmark:
        "results/benchmarks/align_translations/{system}/{test}.{run}.tsv"
    wildcard_constraints:
        system=one_of(name for name in experiment.systems if name not in plan.linked),
    conda:
        environment("models")
    threads: 1
    resources:
        mem_mb=scaled(2000),
        runtime=scaled(20),
    params:
        job=job(
            "align_translations",
            lambda w: dict(
                aligner=plan.aligner if plan.aligns_new_text else None,
                target=experiment.side("target"),
            ),
        ),
    script:
        "../scripts/align_translations.py"


rule describe_system:
    """Record all that the commands need to use a system."""
    input:
        # The record has their digests, so it must follow them even if the weights come out the same.
        tables=lambda w: [table_of(w.system), LANGUAGE_MODEL, *further_models(w.system).values()],
        weights=lambda w: expand(
            rules.tune.output.weights, system=w.system, run=plan.runs_of(w.system)
        ),
        classifiers=lambda w: trained("classifier", experiment.models_of(w.system)),
        preorder=lambda w: trained("classifier", experiment.preorder_of(w.system)),
        resources=lambda w: annotator_resources(w.system),
        aligners=lambda w: ALIGNERS if experiment.models_of(w.system) else [],
        truecaser=if_truecased(TRUECASER),
        rescorers=rescorer_records,
        rescoring_weights=rescoring_weights,
    output:
        manifest=RECORD,
    log:
        "results/logs/describe_system/{system}.log",
    benchmark:
        "results/benchmarks/describe_system/{system}.tsv"
    wildcard_constraints:
        system=one_of(plan.decoded),
    localrule: True
    conda:
        environment("models")
    threads: 1
    resources:
        mem_mb=scaled(500),
        runtime=scaled(10),
    params:
        job=job(
            "describe_system",
            lambda w: system_settings(
                w.system,
                also_runs=experiment.preorder_of(w.system).values(),
                source=experiment.side("source"),
                annotator=plan.annotator_of(w.system),
                preorder=with_classifiers(experiment.preorder_of(w.system)),
                aligner=plan.aligner if experiment.models_of(w.system) else None,
                rescoring=experiment.systems[w.system].rescoring,
            ),
        ),
    script:
        "../scripts/describe_system.py"
