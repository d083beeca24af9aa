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


rule parse_sentences:
    """The models read each line whole, but order is judged sentence by sentence."""
    input:
        files_of(evaluation.ParseSentences),
    output:
        parses="results/annotation/test-{test}/sentences.json",
    log:
        "results/logs/parse_sentences/{test}.log",
    benchmark:
        "results/benchmarks/parse_sentences/{test}.tsv"
    priority: SCORES_FIRST
    conda:
        parser_environment("source")
    resources:
        mem_mb=scaled(2000),
        runtime=scaled(20),
    params:
        step=step("parse_sentences", evaluation.ParseSentences),
    script:
        "../scripts/parse_sentences.py"


rule link_outputs:
    input:
        files_of(evaluation.LinkOutputs),
    output:
        links="results/aligned/{test}.npz",
        aligner="results/aligned/{test}.json",
    log:
        "results/logs/link_outputs/{test}.log",
    benchmark:
        "results/benchmarks/link_outputs/{test}.tsv"
    priority: SCORES_FIRST
    conda:
        environment("models")
    threads: share_of_cores() if plan.uses_encoder else 1
    resources:
        mem_mb=scaled(3000),
        runtime=scaled(20 + 10 * len(experiment.systems)),
    params:
        step=step("link_outputs", evaluation.LinkOutputs),
    script:
        "../scripts/link_outputs.py"


rule tabulate_systems:
    input:
        files_of(evaluation.TabulateSystems),
    output:
        scores=shown("results/scores.tsv", "Results"),
        summary=shown("results/summary.tsv", "Results"),
        constructions=shown("results/constructions.tsv", "Results"),
        groups="results/groups.tsv",
        checks="results/checks.tsv",
        details=expand("results/{name}.tsv", name=["segments", "pairs", "errors"]),
        weights=shown("results/analysis/weights.tsv", "Analyses"),
        widths=shown("results/analysis/widths.tsv", "Analyses"),
        lengths=shown("results/analysis/lengths.tsv", "Analyses"),
        printed="results/summary.txt",
    log:
        "results/logs/tabulate_systems.log",
    benchmark:
        "results/benchmarks/tabulate_systems.tsv"
    priority: SCORES_FIRST
    conda:
        environment("models")
    resources:
        mem_mb=scaled(1500, 20),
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
