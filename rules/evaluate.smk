rule evaluate:
    input:
        translations=lambda w: expand(TRANSLATIONS, **w, run=plan.systems.runs(w.system)),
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
    resources:
        mem_mb=scaled(1000),
        runtime=scaled(20),
    params:
        step=step("evaluate", evaluation.Evaluate),
    script:
        "../scripts/evaluate.py"


rule collect_documents:
    input:
        files_of(text.CollectDocuments),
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
    resources:
        mem_mb=scaled(500),
        runtime=scaled(10),
    params:
        step=step("collect_documents", text.CollectDocuments),
    script:
        "../scripts/collect_documents.py"


rule tabulate_systems:
    input:
        files_of(evaluation.TabulateSystems),
    output:
        scores=shown("results/scores.tsv", "Results"),
        summary=shown("results/summary.tsv", "Results"),
        constructions=shown("results/constructions.tsv", "Results"),
    log:
        "results/logs/tabulate_systems.log",
    benchmark:
        "results/benchmarks/tabulate_systems.tsv"
    priority: SCORES_FIRST
    conda:
        environment("models")
    resources:
        mem_mb=scaled(1000),
        runtime=scaled(20),
    params:
        step=step("tabulate_systems", evaluation.TabulateSystems),
    script:
        "../scripts/tabulate_systems.py"


rule tabulate_models:
    input:
        files_of(evaluation.TabulateModels),
    output:
        table=shown("results/models.tsv", "Results"),
    log:
        "results/logs/tabulate_models.log",
    benchmark:
        "results/benchmarks/tabulate_models.tsv"
    localrule: True
    conda:
        environment("models")
    resources:
        mem_mb=scaled(500),
        runtime=scaled(10),
    params:
        step=step("tabulate_models", evaluation.TabulateModels),
    script:
        "../scripts/tabulate_models.py"
