rule extract_phrases:
    input:
        source="results/text/train/source.txt",
        target="results/text/train/target.txt",
        links=links_of("train"),
    output:
        table=TABLES["phrase"],
    log:
        "results/logs/extract_phrases.log",
    benchmark:
        "results/benchmarks/extract_phrases.tsv"
    conda:
        "../envs/core.yaml"
    threads: 1
    resources:
        mem_mb=scaled(1000, 10, most=SPILLING_MB),
        runtime=scaled(10, 0.1),
    params:
        job=job("extract_phrases", lambda w: dict(experiment.phrases)),
    script:
        "../scripts/extract_phrases.py"


rule extract_grammar:
    input:
        source="results/text/train/source.txt",
        target="results/text/train/target.txt",
        links=links_of("train"),
    output:
        table=TABLES["chart"],
    log:
        "results/logs/extract_grammar.log",
    benchmark:
        "results/benchmarks/extract_grammar.tsv"
    conda:
        "../envs/core.yaml"
    threads: 1
    resources:
        mem_mb=scaled(2000, 40, most=SPILLING_MB),
        runtime=scaled(20, 1),
    params:
        job=job("extract_grammar", lambda w: dict(limits=experiment.grammar)),
    script:
        "../scripts/extract_grammar.py"
