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
    threads: 1
    resources:
        mem_mb=scaled(500),
        runtime=scaled(10),
    params:
        job=job("fetch_parser"),
    script:
        "../scripts/fetch_parser.py"


rule train_parser:
    input:
        treebank=experiment.annotation.treebank or [],
    output:
        folder=directory(TRAINED_PARSER),
    log:
        "results/logs/train_parser.log",
    benchmark:
        "results/benchmarks/train_parser.tsv"
    priority: 10
    conda:
        environment("text")
    threads: 1
    resources:
        mem_mb=scaled(2000, 50),
        runtime=scaled(60, 30),
    params:
        job=job(
            "train_parser",
            lambda w: dict(
                files=[experiment.annotation.treebank],
                language=experiment.languages.source,
                epochs=experiment.annotation.epochs,
                seed=experiment.seed,
            ),
        ),
    script:
        "../scripts/train_parser.py"


if experiment.annotation.parser == "given":

    rule import_parses:
        input:
            given=lambda w: given_files(w.part, "conllu", "trees"),
            kept=kept_lines,
        output:
            parses="results/annotation/{part}/parses.jsonl",
        log:
            "results/logs/import_parses/{part}.log",
        benchmark:
            "results/benchmarks/import_parses/{part}.tsv"
        conda:
            environment("text")
        threads: 1
        resources:
            mem_mb=scaled(1000),
            runtime=scaled(10, 0.2),
        params:
            job=job(
                "import_parses",
                lambda w: given_settings(
                    w.part,
                    "conllu",
                    "trees",
                    files=plan.annotation.tree_tables(),
                    tables=experiment.annotation.tables.for_trees,
                ),
            ),
        script:
            "../scripts/import_parses.py"

else:

    rule parse:
        input:
            tokens="results/text/{part}/source.tokens",
            model=lambda w: plan.annotation.parser_folders(),
        output:
            shard="results/annotation/{part}/shards/{shard}.jsonl",
        log:
            "results/logs/parse/{part}.{shard}.log",
        benchmark:
            "results/benchmarks/parse/{part}.{shard}.tsv"
        conda:
            parser_environment()
        threads: 1
        resources:
            mem_mb=scaled(2000),
            runtime=scaled(10, 3),
        params:
            job=job(
                "parse",
                lambda w: parser_settings(
                    plan.annotation.tree_tables(),
                    tables=experiment.annotation.tables.for_trees,
                    shards=shard_count(w.part),
                    sample=plan.parsed_sample(w.part),
                ),
            ),
        script:
            "../scripts/parse.py"

    rule merge_parses:
        input:
            shards=lambda w: expand(
                rules.parse.output.shard, part=w.part, shard=range(shard_count(w.part))
            ),
        output:
            parses="results/annotation/{part}/parses.jsonl",
        log:
            "results/logs/merge_parses/{part}.log",
        benchmark:
            "results/benchmarks/merge_parses/{part}.tsv"
        localrule: True
        conda:
            environment("text")
        threads: 1
        resources:
            mem_mb=scaled(500),
            runtime=scaled(10, 0.01),
        params:
            job=job("merge_parses"),
        script:
            "../scripts/merge_parses.py"
