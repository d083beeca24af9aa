rule tune:
    input:
        files_of(systems.Tune),
        unpack(lambda w: tuning_text(w.system, "dev")),
        unpack(lambda w: tuning_text(w.system, "second_dev", prefix="second_")),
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
        step=step("tune", systems.Tune),
    script:
        "../scripts/tune.py"


rule translate:
    input:
        files_of(systems.Translate),
        unpack(lambda w: decoder_input(w.system, f"test-{w.test}", w.run)),
        cased_source="results/text/test-{test}/source.tokens",
    output:
        translations=sharded(TRANSLATIONS),
    log:
        sharded("results/logs/translate/{system}/{test}.{run}.log"),
    benchmark:
        sharded("results/benchmarks/translate/{system}/{test}.{run}.tsv")
    wildcard_constraints:
        system=systems_from("search"),
    conda:
        environment("models")
    threads: decoder_threads
    resources:
        mem_mb=scaled(1000, 1),
        runtime=scaled(30, 0.02),
    params:
        step=step("translate", systems.Translate),
    script:
        "../scripts/translate.py"


if SHARDS > 1:

    rule merge_translations:
        input:
            translations=lambda w: expand(sharded(TRANSLATIONS), **w, shard=range(SHARDS)),
        output:
            translations=TRANSLATIONS,
        log:
            "results/logs/merge_translations/{system}/{test}.{run}.log",
        benchmark:
            "results/benchmarks/merge_translations/{system}/{test}.{run}.tsv"
        wildcard_constraints:
            system=systems_from("search"),
        localrule: True
        conda:
            environment("core")
        resources:
            mem_mb=scaled(500),
            runtime=scaled(10),
        params:
            step=step("merge_translations"),
        script:
            "../scripts/merge_translations.py"


rule import_translations:
    input:
        files_of(text.ImportTranslations),
    output:
        translations=TRANSLATIONS,
        removed="results/checks/{system}/{test}.{run}.json",
    log:
        "results/logs/import_translations/{system}/{test}.{run}.log",
    benchmark:
        "results/benchmarks/import_translations/{system}/{test}.{run}.tsv"
    wildcard_constraints:
        system=systems_from("files"),
    priority: SCORES_FIRST
    localrule: True
    conda:
        environment("text")
    resources:
        mem_mb=scaled(500),
        runtime=scaled(10),
    params:
        step=step("import_translations", text.ImportTranslations),
    script:
        "../scripts/import_translations.py"


rule describe_system:
    """Record all that the commands need to use a system."""
    input:
        files_of(systems.DescribeSystem),
        rescorers=lambda w: expand(RECORD, system=experiment.systems[w.system].needs.rescore),
        rescoring_weights=lambda w: rescoring_weights(w.system),
    output:
        manifest=RECORD,
    log:
        "results/logs/describe_system/{system}.log",
    benchmark:
        "results/benchmarks/describe_system/{system}.tsv"
    wildcard_constraints:
        system=one_of(plan.systems.translating),
    localrule: True
    conda:
        environment("models")
    resources:
        mem_mb=scaled(500),
        runtime=scaled(10),
    params:
        step=step("describe_system", systems.DescribeSystem),
    script:
        "../scripts/describe_system.py"
