rule prepare_extra_text:
    input:
        files_of(training.PrepareExtraText),
    output:
        text="results/language_model/extra.txt",
    log:
        "results/logs/prepare_extra_text.log",
    benchmark:
        "results/benchmarks/prepare_extra_text.tsv"
    conda:
        environment("text")
    resources:
        mem_mb=scaled(1000),
        runtime=scaled(10, 0.5),
    params:
        step=step("prepare_extra_text", training.PrepareExtraText),
    script:
        "../scripts/prepare_extra_text.py"


if experiment.language_model.arpa:

    rule import_language_model:
        input:
            files_of(training.ImportLanguageModel),
            text="results/text/train/target.txt",
        output:
            arpa="results/language_model/model.arpa",
        log:
            "results/logs/import_language_model.log",
        benchmark:
            "results/benchmarks/import_language_model.tsv"
        conda:
            environment("core")
        resources:
            mem_mb=scaled(1000),
            runtime=scaled(10, 0.05),
        params:
            step=step("import_language_model", training.ImportLanguageModel),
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
        resources:
            mem_mb=scaled(500, 60, most=SPILLING_MB),
            runtime=scaled(10, 0.05),
        params:
            step=step("estimate_language_model", training.EstimateLanguageModel),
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
    resources:
        mem_mb=scaled(500, 4, most=SPILLING_MB),
        runtime=scaled(10, 0.01),
    params:
        step=step("compile_language_model"),
    script:
        "../scripts/compile_language_model.py"


rule train_class_model:
    input:
        files_of(training.TrainClassModel),
        texts=target_texts(),
    output:
        folder=directory(AUXILIARY_MODELS["class_model"]),
    log:
        "results/logs/train_class_model.log",
    benchmark:
        "results/benchmarks/train_class_model.tsv"
    conda:
        environment("core")
    resources:
        mem_mb=scaled(500, 100, most=SPILLING_MB),
        runtime=scaled(10, 0.2),
    params:
        step=step("train_class_model", training.TrainClassModel),
    script:
        "../scripts/train_class_model.py"


rule train_dependency_model:
    input:
        text="results/text/train/target.txt",
        trees=TARGET_TREES,
    output:
        folder=directory(AUXILIARY_MODELS["dependency_model"]),
    log:
        "results/logs/train_dependency_model.log",
    benchmark:
        "results/benchmarks/train_dependency_model.tsv"
    conda:
        environment("core")
    resources:
        mem_mb=scaled(500, 20, most=SPILLING_MB),
        runtime=scaled(10, 0.1),
    params:
        step=step("train_dependency_model"),
    script:
        "../scripts/train_dependency_model.py"
