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
    threads: threads_if_large()
    resources:
        mem_mb=scaled(1000, 10, most=SPILLING_MB),
        runtime=scaled(10, 0.1),
    params:
        step=step("extract_phrases", training.ExtractPhrases),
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
    threads: threads_if_large()
    resources:
        mem_mb=scaled(2000, 40, most=SPILLING_MB),
        runtime=scaled(20, 1),
    params:
        step=step("extract_grammar", training.ExtractGrammar),
    script:
        "../scripts/extract_grammar.py"


use rule extract_grammar as extract_dependency_grammar with:
    input:
        unpack(aligned_training_text),
        trees=TARGET_TREES,
    output:
        table="results/{tables}/dependency_grammar.{ill_formed,drop|penalize}.bin",
    log:
        "results/logs/extract_dependency_grammar/{tables}.{ill_formed}.log",
    benchmark:
        "results/benchmarks/extract_dependency_grammar/{tables}.{ill_formed}.tsv"


rule train_provenance:
    input:
        files_of(training.TrainProvenance),
        source="results/text/train/source.txt",
        target="results/text/train/target.txt",
        links=links_of("train"),
        kept="results/text/train/kept.txt",
    output:
        table=AUXILIARY_MODELS["provenance"],
    log:
        "results/logs/train_provenance.log",
    benchmark:
        "results/benchmarks/train_provenance.tsv"
    conda:
        environment("core")
    resources:
        mem_mb=scaled(1000, 10),
        runtime=scaled(10, 0.05),
    params:
        step=step("train_provenance", training.TrainProvenance),
    script:
        "../scripts/train_provenance.py"
