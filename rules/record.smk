rule record_experiment:
    """It comes last, so that it describes the results that lie beside it."""
    input:
        files_of(text.RecordExperiment),
        results=result_files,
    output:
        record="results/experiment.json",
    log:
        "results/logs/record_experiment.log",
    benchmark:
        "results/benchmarks/record_experiment.tsv"
    localrule: True
    conda:
        environment("core")
    resources:
        mem_mb=scaled(500),
        runtime=scaled(10, 0.01),
    params:
        step=step("record_experiment", text.RecordExperiment),
    script:
        "../scripts/record_experiment.py"
