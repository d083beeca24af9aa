rule extract_labels:
    input:
        unpack(labelled_text),
    output:
        labels="results/models/{model}/labels.jsonl",
    log:
        "results/logs/extract_labels/{model}.log",
    benchmark:
        "results/benchmarks/extract_labels/{model}.tsv"
    conda:
        environment("models")
    threads: 1
    resources:
        mem_mb=scaled(500, 2),
        runtime=scaled(10, 0.05),
    params:
        job=job("extract_labels", lambda w: model_settings(w.model, "labels")),
    script:
        "../scripts/extract_labels.py"


rule train_classifier:
    input:
        labels=lambda w: f"results/models/{plan.maker_of(w.model, 'labels')}/labels.jsonl",
    output:
        folder=directory("results/models/{model}/classifier"),
        accuracy="results/models/{model}/accuracy.json",
    log:
        "results/logs/train_classifier/{model}.log",
    benchmark:
        "results/benchmarks/train_classifier/{model}.tsv"
    conda:
        model_environment("models")
    threads: 1
    resources:
        mem_mb=scaled(1000, 80, most=8000),
        runtime=scaled(10, 1),
    params:
        job=job(
            "train_classifier", lambda w: model_settings(w.model, "training", seed=experiment.seed)
        ),
    script:
        "../scripts/train_classifier.py"


rule fill_factors:
    input:
        classifier=lambda w: trained("classifier", [w.model]),
        annotation=lambda w: annotation_for([w.model], w.held_out),
        references=lambda w: (
            expand(rules.align_references.output, held_out=w.held_out)
            if experiment.model_named(w.model).oracle
            else []
        ),
    output:
        factors="results/models/{model}/factors/{held_out}.jsonl",
    log:
        "results/logs/fill_factors/{model}.{held_out}.log",
    benchmark:
        "results/benchmarks/fill_factors/{model}.{held_out}.tsv"
    conda:
        model_environment("models")
    threads: 1
    resources:
        mem_mb=scaled(1000, 10),
        runtime=scaled(10),
    params:
        job=job("fill_factors", lambda w: model_settings(w.model, "factors")),
    script:
        "../scripts/fill_factors.py"
