rule fetch_parser:
    output:
        folder=directory(OFFICIAL_PARSER),
    log:
        "results/logs/fetch_parser/{parser}.log",
    benchmark:
        "results/benchmarks/fetch_parser/{parser}.tsv"
    localrule: True
    conda:
        environment("text")
    resources:
        mem_mb=scaled(500),
        runtime=scaled(10),
    params:
        step=step("fetch_parser"),
    script:
        "../scripts/fetch_parser.py"


rule train_parser:
    input:
        files_of(annotation.TrainParser),
    output:
        folder=directory("results/resources/{parser,parser|target_parser}"),
    log:
        "results/logs/train_parser/{parser}.log",
    benchmark:
        "results/benchmarks/train_parser/{parser}.tsv"
    priority: 10
    conda:
        environment("text")
    resources:
        mem_mb=scaled(2000, 50),
        runtime=scaled(60, 30),
    params:
        step=step("train_parser", annotation.TrainParser),
    script:
        "../scripts/train_parser.py"


rule parse:
    input:
        files_of(annotation.Parse),
        tokens="results/text/{part}/{role}.tokens",
    output:
        shard="results/annotation/{part}/shards/{role}.{shard}.parses",
    log:
        "results/logs/parse/{part}.{role}.{shard}.log",
    benchmark:
        "results/benchmarks/parse/{part}.{role}.{shard}.tsv"
    conda:
        lambda w: parser_environment(w.role)
    resources:
        mem_mb=scaled(2000),
        runtime=scaled(10, 3),
    params:
        step=step("parse", annotation.Parse),
    script:
        "../scripts/parse.py"


rule merge_parses:
    input:
        shards=lambda w: expand(
            rules.parse.output, **w, shard=range(plan.sharding(w.role, w.part).shards)
        ),
    output:
        parses=PARSES,
    log:
        "results/logs/merge_parses/{part}.{role}.log",
    benchmark:
        "results/benchmarks/merge_parses/{part}.{role}.tsv"
    wildcard_constraints:
        role=sides_with_given_parses(False),
    localrule: True
    conda:
        environment("text")
    resources:
        mem_mb=scaled(500),
        runtime=scaled(10, 0.01),
    params:
        step=step("merge_parses"),
    script:
        "../scripts/merge_parses.py"


rule import_parses:
    input:
        files_of(annotation.ImportParses),
        kept=kept_lines,
    output:
        parses=PARSES,
    log:
        "results/logs/import_parses/{part}.{role}.log",
    benchmark:
        "results/benchmarks/import_parses/{part}.{role}.tsv"
    wildcard_constraints:
        role=sides_with_given_parses(True),
    conda:
        environment("text")
    resources:
        mem_mb=scaled(1000),
        runtime=scaled(10, 0.2),
    params:
        step=step("import_parses", annotation.ImportParses),
    script:
        "../scripts/import_parses.py"
