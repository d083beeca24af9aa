rule evaluate:
    input:
        translations=lambda w: expand(TRANSLATIONS, **w, run=plan.runs_of(w.system)),
        references="results/text/test-{test}/references.jsonl",
    output:
        metrics="results/metrics/{system}/{test}.json",
    log:
        "results/logs/evaluate/{system}/{test}.log",
    benchmark:
        "results/benchmarks/evaluate/{system}/{test}.tsv"
    priority: SCORES_FIRST
    conda:
        environment("models")
    threads: 1
    resources:
        mem_mb=scaled(1000),
        runtime=scaled(20),
    params:
        job=job("evaluate", lambda w: dict(target=experiment.scored_side)),
    script:
        "../scripts/evaluate.py"


rule collect_documents:
    input:
        lambda w: files_naming_documents(w.test),
    output:
        documents="results/text/test-{test}/documents.txt",
    log:
        "results/logs/collect_documents/{test}.log",
    benchmark:
        "results/benchmarks/collect_documents/{test}.tsv"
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
            "collect_documents",
            lambda w: dict(
                files=files_naming_documents(w.test),
                part=plan.text_of(f"test-{w.test}", "documents"),
            ),
        ),
    script:
        "../scripts/collect_documents.py"


rule tabulate_systems:
    input:
        metrics=METRICS,
        documents=expand(rules.collect_documents.output, test=TESTS),
        histories=[path for system in experiment.systems for path in tuning_histories(system)],
    output:
        scores=shown("results/scores.tsv", "Results"),
        summary=shown("results/summary.tsv", "Results"),
    log:
        "results/logs/tabulate_systems.log",
    benchmark:
        "results/benchmarks/tabulate_systems.tsv"
    priority: SCORES_FIRST
    conda:
        environment("models")
    threads: 1
    resources:
        mem_mb=scaled(1000),
        runtime=scaled(20),
    params:
        job=job(
            "tabulate_systems",
            lambda w: dict(
                evaluations=plan.evaluations,
                systems={name: scored_system(name) for name in experiment.systems},
                tests=TESTS,
                samples=experiment.evaluation.samples,
                seed=experiment.seed,
            ),
        ),
    script:
        "../scripts/tabulate_systems.py"


rule tabulate_models:
    input:
        accuracies=trained("accuracy.json", plan.models),
    output:
        table=shown("results/models.tsv", "Results"),
    log:
        "results/logs/tabulate_models.log",
    benchmark:
        "results/benchmarks/tabulate_models.tsv"
    localrule: True
    conda:
        environment("models")
    threads: 1
    resources:
        mem_mb=scaled(500),
        runtime=scaled(10),
    params:
        job=job("tabulate_models", lambda w: dict(names=list(plan.models))),
    script:
        "../scripts/tabulate_models.py"
