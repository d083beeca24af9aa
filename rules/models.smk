from reorderlab.jobs.model_plan import VECTORS


rule extract_labels:
    input:
        files_of(systems.ExtractLabels),
        unpack(labelled_text),
    output:
        labels="results/models/{model}/labels.jsonl",
    log:
        "results/logs/extract_labels/{model}.log",
    benchmark:
        "results/benchmarks/extract_labels/{model}.tsv"
    conda:
        environment("models")
    resources:
        mem_mb=scaled(500, 2),
        runtime=scaled(10, 0.05),
    params:
        step=step("extract_labels", systems.ExtractLabels),
    script:
        "../scripts/extract_labels.py"


rule encode_source:
    input:
        files_of(systems.EncodeSource),
        parses="results/annotation/{aligned}/source.parses",
    output:
        folder=directory(VECTORS),
    log:
        "results/logs/encode_source/{aligned}.{encoder}.{sentences}.log",
    benchmark:
        "results/benchmarks/encode_source/{aligned}.{encoder}.{sentences}.tsv"
    wildcard_constraints:
        encoder=one_of(plan.encoders),
        sentences=r"\d+",
    conda:
        environment("models")
    threads: lambda w: share_of_cores()
    resources:
        mem_mb=scaled(2000),
        runtime=scaled(60),
    params:
        step=step("encode_source", systems.EncodeSource),
    script:
        "../scripts/encode_source.py"


rule train_classifier:
    input:
        files_of(systems.TrainClassifier),
        labels=lambda w: plan.models.file_of(w.model, "labels.jsonl", "labels"),
        vectors=lambda w: plan.models.vectors(w.model),
    output:
        folder=directory("results/models/{model}/classifier"),
        accuracy="results/models/{model}/accuracy.json",
    log:
        "results/logs/train_classifier/{model}.log",
    benchmark:
        "results/benchmarks/train_classifier/{model}.tsv"
    conda:
        model_environment()
    resources:
        mem_mb=scaled(1000, 80, most=8000),
        runtime=scaled(10, 1),
    params:
        step=step("train_classifier", systems.TrainClassifier),
    script:
        "../scripts/train_classifier.py"


rule fill_factors:
    input:
        files_of(systems.FillFactors),
        annotation=lambda w: plan.models.annotation([w.model], w.held_out),
        references=oracle_references,
    output:
        factors="results/models/{model}/factors/{held_out}.jsonl",
    log:
        "results/logs/fill_factors/{model}.{held_out}.log",
    benchmark:
        "results/benchmarks/fill_factors/{model}.{held_out}.tsv"
    conda:
        model_environment()
    resources:
        mem_mb=scaled(1000, 10),
        runtime=scaled(10),
    params:
        step=step("fill_factors", systems.FillFactors),
    script:
        "../scripts/fill_factors.py"
