rule analyse_order:
    input:
        classifiers=trained("classifier", plan.analysed_models),
        annotation=paths_in(by_test(analysed_annotation)),
        texts=paths_in(by_test(outputs_on)),
    output:
        types=shown("results/analysis/types.tsv", "Analyses"),
        firings=shown("results/analysis/firings.tsv", "Analyses"),
        label_pairs=shown("results/analysis/label_pairs.tsv", "Analyses"),
        accuracy=shown("results/analysis/accuracy.tsv", "Analyses"),
    log:
        "results/logs/analyse_order.log",
    benchmark:
        "results/benchmarks/analyse_order.tsv"
    conda:
        model_environment("models")
    threads: threads_if_large()
    resources:
        mem_mb=scaled(2000, 10),
        runtime=scaled(20, 2),
    params:
        job=job(
            "analyse_order",
            lambda w: dict(
                names=list(plan.analysed_models),
                models=with_classifiers(plan.analysed_models),
                model_code=plan.analysed_models.values(),
                tests=in_order(by_test(outputs_on)),
                annotation=by_test(analysed_annotation),
            ),
        ),
    script:
        "../scripts/analyse_order.py"


rule analyse_systems:
    input:
        weights=paths_in(weight_files()),
        metrics=METRICS,
        texts=paths_in(by_test(outputs_on)),
    output:
        weights=shown("results/analysis/weights.tsv", "Analyses"),
        widths=shown("results/analysis/widths.tsv", "Analyses"),
        lengths=shown("results/analysis/lengths.tsv", "Analyses"),
    log:
        "results/logs/analyse_systems.log",
    benchmark:
        "results/benchmarks/analyse_systems.tsv"
    localrule: True
    conda:
        environment("models")
    threads: 1
    resources:
        mem_mb=scaled(1000),
        runtime=scaled(10),
    params:
        job=job(
            "analyse_systems",
            lambda w: dict(
                weights=in_order(weight_files()),
                evaluations=plan.evaluations,
                baselines=in_order(BASELINES),
                tests=in_order(by_test(outputs_on)),
            ),
        ),
    script:
        "../scripts/analyse_systems.py"


rule write_report:
    input:
        tables=[
            rules.tabulate_systems.output.summary,
            *rules.tabulate_models.output,
            *rules.analyse_order.output,
            *rules.analyse_systems.output,
        ],
        metrics=METRICS,
        texts=paths_in(by_test(shown_on)),
    output:
        page=shown("results/report.html", "Results"),
        plot=shown("results/gains.svg", "Results"),
        markdown="results/summary.md",
        latex="results/summary.tex",
    log:
        "results/logs/write_report.log",
    benchmark:
        "results/benchmarks/write_report.tsv"
    localrule: True
    conda:
        environment("models")
    threads: 1
    resources:
        mem_mb=scaled(1000),
        runtime=scaled(10),
    params:
        job=job(
            "write_report",
            lambda w: dict(
                evaluations=plan.evaluations,
                tests=in_order(by_test(shown_on)),
                languages=[experiment.languages.source, experiment.languages.target],
            ),
        ),
    script:
        "../scripts/write_report.py"
