rule prepare_extra_text:
    input:
        texts=experiment.language_model.extra_text,
    output:
        text="results/language_model/extra.txt",
    log:
        "results/logs/prepare_extra_text.log",
    benchmark:
        "results/benchmarks/prepare_extra_text.tsv"
    conda:
        environment("text")
    threads: 1
    resources:
        mem_mb=scaled(1000),
        runtime=scaled(10, 0.5),
    params:
        job=job(
            "prepare_extra_text",
            lambda w: dict(
                files=experiment.language_model.extra_text,
                encoding=experiment.language_model.encoding,
                side=experiment.side("target"),
            ),
        ),
    script:
        "../scripts/prepare_extra_text.py"


if experiment.language_model.arpa:

    rule import_language_model:
        input:
            arpa=experiment.language_model.arpa,
            text="results/text/train/target.txt",
        output:
            arpa="results/language_model/model.arpa",
        log:
            "results/logs/import_language_model.log",
        benchmark:
            "results/benchmarks/import_language_model.tsv"
        conda:
            environment("core")
        threads: 1
        resources:
            mem_mb=scaled(1000),
            runtime=scaled(10, 0.05),
        params:
            job=job(
                "import_language_model",
                lambda w: dict(
                    files=[experiment.language_model.arpa],
                    encoding=experiment.language_model.encoding,
                ),
            ),
        script:
            "../scripts/import_language_model.py"

else:

    rule estimate_language_model:
        input:
            texts=target_texts(),
        output:
            arpa="results/language_model/model.arpa",
        log:
            "results/logs/estimate_language_model.log",
        benchmark:
            "results/benchmarks/estimate_language_model.tsv"
        conda:
            environment("core")
        threads: 1
        resources:
            mem_mb=scaled(500, 60, most=SPILLING_MB),
            runtime=scaled(10, 0.05),
        params:
            job=job(
                "estimate_language_model", lambda w: dict(order=experiment.language_model.order)
            ),
        script:
            "../scripts/estimate_language_model.py"


rule compile_language_model:
    input:
        arpa="results/language_model/model.arpa",
    output:
        binary=LANGUAGE_MODEL,
    log:
        "results/logs/compile_language_model.log",
    benchmark:
        "results/benchmarks/compile_language_model.tsv"
    conda:
        environment("core")
    threads: 1
    resources:
        mem_mb=scaled(500, 4, most=SPILLING_MB),
        runtime=scaled(10, 0.01),
    params:
        job=job("compile_language_model"),
    script:
        "../scripts/compile_language_model.py"


rule train_class_model:
    input:
        texts=target_texts(),
        given=experiment.class_model.file or [],
    output:
        folder=directory("results/class_model"),
    log:
        "results/logs/train_class_model.log",
    benchmark:
        "results/benchmarks/train_class_model.tsv"
    conda:
        environment("core")
    threads: 1
    resources:
        mem_mb=scaled(500, 100, most=SPILLING_MB),
        runtime=scaled(10, 0.2),
    params:
        job=job(
            "train_class_model",
            lambda w: dict(
                files=filter(None, [experiment.class_model.file]),
                settings=experiment.class_model,
                side=experiment.side("target"),
            ),
        ),
    script:
        "../scripts/train_class_model.py"


rule train_dependency_model:
    input:
        text="results/text/train/target.txt",
        trees=TARGET_TREES,
    output:
        folder=directory("results/dependency_model"),
    log:
        "results/logs/train_dependency_model.log",
    benchmark:
        "results/benchmarks/train_dependency_model.tsv"
    conda:
        environment("core")
    threads: 1
    resources:
        mem_mb=scaled(500, 20, most=SPILLING_MB),
        runtime=scaled(10, 0.1),
    params:
        job=job("train_dependency_model"),
    script:
        "../scripts/train_dependency_model.py"
