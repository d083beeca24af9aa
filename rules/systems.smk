rule tune:
    input:
        table=lambda w: table_of(w.system),
        language_model=LANGUAGE_MODEL,
        text="results/text/dev/source.txt",
        references="results/text/dev/references.jsonl",
        factors=lambda w: factor_files(w.system, "dev"),
    output:
        weights="results/systems/{system}/weights.{run}.json",
        history="results/systems/{system}/tuning.{run}.tsv",
    log:
        "results/logs/tune/{system}.{run}.log",
    benchmark:
        "results/benchmarks/tune/{system}.{run}.tsv"
    conda:
        "../envs/models.yaml"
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
        weights="results/systems/{system}/weights.{run}.json",
        text="results/text/test-{test}/source.txt",
        factors=lambda w: factor_files(w.system, f"test-{w.test}"),
    output:
        translations="results/translations/{system}/{test}.{run}.txt",
    log:
        "results/logs/translate/{system}/{test}.{run}.log",
    benchmark:
        "results/benchmarks/translate/{system}/{test}.{run}.tsv"
    conda:
        "../envs/models.yaml"
    threads: decoder_threads
    resources:
        mem_mb=scaled(1000, 1),
        runtime=scaled(30, 0.02),
    params:
        job=job("translate", lambda w: system_settings(w.system)),
    script:
        "../scripts/translate.py"


rule describe_system:
    """Record all that `reorderlab translate` and `export` need."""
    input:
        weights=lambda w: expand(
            rules.tune.output.weights, system=w.system, run=plan.runs_of(w.system)
        ),
        classifiers=lambda w: trained("classifier", experiment.models_of(w.system)),
        resources=lambda w: annotator_resources(w.system),
    output:
        manifest="results/systems/{system}/system.json",
    log:
        "results/logs/describe_system/{system}.log",
    benchmark:
        "results/benchmarks/describe_system/{system}.tsv"
    localrule: True
    conda:
        "../envs/models.yaml"
    threads: 1
    resources:
        mem_mb=scaled(500),
        runtime=scaled(10),
    params:
        job=job(
            "describe_system",
            lambda w: system_settings(
                w.system,
                source=experiment.side("source"),
                annotator=plan.annotator_of(w.system),
            ),
        ),
    script:
        "../scripts/describe_system.py"
