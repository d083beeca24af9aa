rule analyse_types:
    input:
        files_of(analysis.AnalyseTypes),
    output:
        types=shown("results/analysis/types.tsv", "Analyses"),
        firings=shown("results/analysis/firings.tsv", "Analyses"),
        label_pairs=shown("results/analysis/label_pairs.tsv", "Analyses"),
        accuracy=shown("results/analysis/accuracy.tsv", "Analyses"),
    log:
        "results/logs/analyse_types.log",
    benchmark:
        "results/benchmarks/analyse_types.tsv"
    conda:
        model_environment()
    threads: threads_if_large()
    resources:
        mem_mb=scaled(2000, 10),
        runtime=scaled(20, 2),
    params:
        step=step("analyse_types", analysis.AnalyseTypes),
    script:
        "../scripts/analyse_types.py"


rule write_report:
    input:
        files_of(evaluation.WriteReport),
        tables=[
            *expand("results/{name}.tsv", name=["summary", "constructions", "groups", "checks"]),
            *rules.tabulate_models.output,
            *rules.analyse_types.output,
            *expand("results/analysis/{name}.tsv", name=["weights", "widths", "lengths"]),
        ],
    output:
        page=shown("results/report.html", "Results"),
        plot=shown("results/gains.svg", "Results"),
        pdf="results/gains.pdf",
        markdown="results/summary.md",
        latex="results/summary.tex",
    log:
        "results/logs/write_report.log",
    benchmark:
        "results/benchmarks/write_report.tsv"
    localrule: True
    conda:
        environment("models")
    resources:
        mem_mb=scaled(1000),
        runtime=scaled(10),
    params:
        step=step("write_report", evaluation.WriteReport),
    script:
        "../scripts/write_report.py"
