rule fetch_example_corpus:
    output:
        train=f"{EXAMPLE_CORPUS}/train.tsv",
        dev=f"{EXAMPLE_CORPUS}/dev.tsv",
        test=f"{EXAMPLE_CORPUS}/test.tsv",
    log:
        "results/logs/fetch_example_corpus.log",
    benchmark:
        "results/benchmarks/fetch_example_corpus.tsv"
    localrule: True
    conda:
        environment("text")
    resources:
        mem_mb=scaled(500),
        runtime=scaled(10),
    params:
        step=step("fetch_example_corpus", text.FetchExampleCorpus),
    script:
        "../scripts/fetch_example_corpus.py"


rule check_inputs:
    """Runs first and alone, by its priority and threads. If other rules had it as an input, a new
    test set would retrain everything; with `ancient`, Snakemake would overlook their own changes.
    """
    input:
        files_of(text.CheckInputs),
    output:
        report="results/checks/inputs.json",
    log:
        "results/logs/check_inputs.log",
    benchmark:
        "results/benchmarks/check_inputs.tsv"
    priority: 100
    localrule: True
    conda:
        environment("text")
    threads: all_local_cores
    resources:
        mem_mb=scaled(500, 4),
        runtime=scaled(10, 0.05),
    params:
        step=step("check_inputs", text.CheckInputs),
    script:
        "../scripts/check_inputs.py"


rule tokenize_training:
    input:
        files_of(text.TokenizeTraining),
    output:
        source="results/text/{aligned}/source.tokens",
        target="results/text/{aligned}/target.tokens",
        kept="results/text/{aligned}/kept.txt",
    log:
        "results/logs/tokenize_training/{aligned}.log",
    benchmark:
        "results/benchmarks/tokenize_training/{aligned}.tsv"
    conda:
        environment("text")
    threads: threads_if_large()
    resources:
        mem_mb=scaled(1000, 100, most=4000),
        runtime=scaled(10, 0.5),
    params:
        step=step("tokenize_training", text.TokenizeTraining),
    script:
        "../scripts/tokenize_training.py"


rule tokenize_source:
    input:
        files_of(text.TokenizeSource),
    output:
        tokens="results/text/{held_out}/source.tokens",
    log:
        "results/logs/tokenize_source/{held_out}.log",
    benchmark:
        "results/benchmarks/tokenize_source/{held_out}.tsv"
    localrule: True
    conda:
        environment("text")
    resources:
        mem_mb=scaled(1000),
        runtime=scaled(10),
    params:
        step=step("tokenize_source", text.TokenizeSource),
    script:
        "../scripts/tokenize_source.py"


rule collect_references:
    input:
        files_of(text.CollectReferences),
    output:
        references="results/text/{held_out}/references.jsonl",
    log:
        "results/logs/collect_references/{held_out}.log",
    benchmark:
        "results/benchmarks/collect_references/{held_out}.tsv"
    priority: SCORES_FIRST
    localrule: True
    conda:
        environment("text")
    resources:
        mem_mb=scaled(500),
        runtime=scaled(10),
    params:
        step=step("collect_references", text.CollectReferences),
    script:
        "../scripts/collect_references.py"


rule encode_text:
    """Lower-case and escape. The parser reads the tokens as they were before."""
    input:
        tokens="results/text/{part}/{role}.tokens",
    output:
        text="results/text/{part}/{role}.txt",
    log:
        "results/logs/encode_text/{part}.{role}.log",
    benchmark:
        "results/benchmarks/encode_text/{part}.{role}.tsv"
    conda:
        environment("text")
    resources:
        mem_mb=scaled(500),
        runtime=scaled(10, 0.05),
    params:
        step=step("encode_text", text.EncodeText),
    script:
        "../scripts/encode_text.py"


rule train_truecaser:
    input:
        tokens="results/text/train/target.tokens",
    output:
        model=TRUECASER,
    log:
        "results/logs/train_truecaser.log",
    benchmark:
        "results/benchmarks/train_truecaser.tsv"
    conda:
        environment("core")
    resources:
        mem_mb=scaled(500, 4),
        runtime=scaled(10, 0.2),
    params:
        step=step("train_truecaser", text.TrainTruecaser),
    script:
        "../scripts/train_truecaser.py"
