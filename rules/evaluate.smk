rule evaluate:
    input:
        translations="results/translations/{system}/{test}.{run}.txt",
        references="results/text/test-{test}/references.jsonl",
    output:
        metrics="results/metrics/{system}/{test}.{run}.json",
    log:
        "results/logs/evaluate/{system}/{test}.{run}.log",
    benchmark:
        "results/benchmarks/evaluate/{system}/{test}.{run}.tsv"
    conda:
        "../envs/evaluation.yaml"
    threads: 1
    resources:
        mem_mb=scaled(1000),
        runtime=scaled(20),
    params:
        job=job("evaluate", lambda w: dict(target=experiment.side("target"))),
    script:
        "../scripts/evaluate.py"


rule tabulate_systems:
    input:
        metrics=[f"results/metrics/{system}/{test}.{run}.json" for system, test, run in all_runs()],
    output:
        scores="results/scores.tsv",
        summary="results/summary.tsv",
    log:
        "results/logs/tabulate_systems.log",
    benchmark:
        "results/benchmarks/tabulate_systems.tsv"
    conda:
        "../envs/evaluation.yaml"
    threads: 1
    resources:
        mem_mb=scaled(1000),
        runtime=scaled(20),
    params:
        job=job(
            "tabulate_systems",
            lambda w: dict(
                runs=all_runs(),
                baselines={name: system.baseline for name, system in experiment.systems.items()},
                samples=experiment.evaluation.samples,
                seed=experiment.seed,
            ),
        ),
    script:
        "../scripts/tabulate_systems.py"


rule tabulate_models:
    input:
        accuracies=expand(rules.train_classifier.output.accuracy, model=plan.models),
    output:
        table="results/models.tsv",
    log:
        "results/logs/tabulate_models.log",
    benchmark:
        "results/benchmarks/tabulate_models.tsv"
    localrule: True
    conda:
        "../envs/evaluation.yaml"
    threads: 1
    resources:
        mem_mb=scaled(500),
        runtime=scaled(10),
    params:
        job=job("tabulate_models", lambda w: dict(names=list(plan.models))),
    script:
        "../scripts/tabulate_models.py"
