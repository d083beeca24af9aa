rule extract_phrases:
    input:
        unpack(aligned_training_text),
    output:
        table="results/{tables}/phrases.bin",
    log:
        "results/logs/extract_phrases/{tables}.log",
    benchmark:
        "results/benchmarks/extract_phrases/{tables}.tsv"
    conda:
        environment("core")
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
        unpack(aligned_training_text),
    output:
        table="results/{tables}/grammar.bin",
    log:
        "results/logs/extract_grammar/{tables}.log",
    benchmark:
        "results/benchmarks/extract_grammar/{tables}.tsv"
    conda:
        environment("core")
    threads: indexing_threads
    resources:
        mem_mb=scaled(2000, 40, most=SPILLING_MB),
        runtime=scaled(20, 1),
    params:
        job=job("extract_grammar", lambda w: dict(limits=experiment.grammar)),
    script:
        "../scripts/extract_grammar.py"
