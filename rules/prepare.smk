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
    threads: 1
    resources:
        mem_mb=scaled(500),
        runtime=scaled(10),
    params:
        job=job("fetch_example_corpus", lambda w: dict(seed=experiment.seed)),
    script:
        "../scripts/fetch_example_corpus.py"


rule check_inputs:
    """Runs first and alone, by its priority and threads. If other rules had it as an input, a new
    test set would retrain everything; with `ancient`, Snakemake would overlook their own changes.
    """
    input:
        plan.user_files,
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
        job=job(
            "check_inputs",
            lambda w: dict(
                files=plan.user_files,
                corpus=experiment.corpus.model_dump(exclude={"max_length", "max_ratio"}),
                translations=plan.outside_files,
                source=experiment.side("source"),
                annotation=experiment.annotation.model_dump(
                    exclude={"model", "epochs", "shards", "max_sentences"}
                ),
                language_model=experiment.language_model.model_dump(exclude={"order"}),
                target=experiment.side("target"),
                target_annotation=experiment.target_annotation.model_dump(
                    exclude={"model", "epochs", "shards"}
                ),
                class_model=experiment.class_model.model_dump(include={"file", "encoding"}),
            ),
        ),
    script:
        "../scripts/check_inputs.py"


rule tokenize_training:
    input:
        lambda w: plan.parts[w.aligned].text_files,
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
        job=job(
            "tokenize_training",
            lambda w: dict(
                files=plan.parts[w.aligned].text_files,
                part=plan.text_of(w.aligned),
                source=plan.tokenizing("source", w.aligned),
                target=plan.tokenizing("target", w.aligned),
                filter=plan.filter_of(w.aligned),
            ),
        ),
    script:
        "../scripts/tokenize_training.py"


rule tokenize_source:
    input:
        lambda w: plan.parts[w.held_out].source_file,
    output:
        tokens="results/text/{held_out}/source.tokens",
    log:
        "results/logs/tokenize_source/{held_out}.log",
    benchmark:
        "results/benchmarks/tokenize_source/{held_out}.tsv"
    localrule: True
    conda:
        environment("text")
    threads: 1
    resources:
        mem_mb=scaled(1000),
        runtime=scaled(10),
    params:
        job=job(
            "tokenize_source",
            lambda w: dict(
                files=[plan.parts[w.held_out].source_file],
                part=plan.source_of(w.held_out),
                side=plan.tokenizing("source", w.held_out),
            ),
        ),
    script:
        "../scripts/tokenize_source.py"


rule collect_references:
    input:
        lambda w: plan.parts[w.held_out].target_files,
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
    threads: 1
    resources:
        mem_mb=scaled(500),
        runtime=scaled(10),
    params:
        job=job(
            "collect_references",
            lambda w: dict(files=plan.parts[w.held_out].text_files, part=plan.text_of(w.held_out)),
        ),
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
    threads: 1
    resources:
        mem_mb=scaled(500),
        runtime=scaled(10, 0.05),
    params:
        job=job("encode_text", lambda w: dict(side=experiment.side(w.role, w.part))),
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
    threads: 1
    resources:
        mem_mb=scaled(500, 4),
        runtime=scaled(10, 0.2),
    params:
        job=job("train_truecaser", lambda w: dict(side=experiment.side("target"))),
    script:
        "../scripts/train_truecaser.py"


rule record_experiment:
    input:
        files=plan.user_files,
    output:
        record="results/experiment.json",
    log:
        "results/logs/record_experiment.log",
    benchmark:
        "results/benchmarks/record_experiment.tsv"
    localrule: True
    conda:
        environment("core")
    threads: 1
    resources:
        mem_mb=scaled(500),
        runtime=scaled(10, 0.01),
    params:
        job=job(
            "record_experiment",
            lambda w: dict(
                files=plan.user_files,
                config=in_order(resolved_config(experiment)),
                versions=package_versions(),
            ),
        ),
    script:
        "../scripts/record_experiment.py"
