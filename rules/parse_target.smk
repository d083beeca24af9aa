use rule train_parser as train_target_parser with:
    input:
        treebank=experiment.target_annotation.treebank or [],
    output:
        folder=directory(TRAINED_TARGET_PARSER),
    log:
        "results/logs/train_target_parser.log",
    benchmark:
        "results/benchmarks/train_target_parser.tsv"
    params:
        job=job(
            "train_parser",
            lambda w: dict(
                files=[experiment.target_annotation.treebank],
                language=experiment.languages.target,
                epochs=experiment.target_annotation.epochs,
                seed=experiment.seed,
            ),
        ),


if experiment.target_annotation.parser == "given":

    rule import_target_parses:
        input:
            given=list(experiment.target_annotation.files.values()),
            kept="results/text/train/kept.txt",
        output:
            trees=TARGET_TREES,
        log:
            "results/logs/import_target_parses.log",
        benchmark:
            "results/benchmarks/import_target_parses.tsv"
        conda:
            environment("text")
        threads: 1
        resources:
            mem_mb=scaled(1000),
            runtime=scaled(10, 0.2),
        params:
            job=job(
                "import_target_parses",
                lambda w: dict(
                    files=[
                        *plan.parts["train"].text_files,
                        *experiment.target_annotation.files.values(),
                    ],
                    settings=experiment.target_annotation,
                    part=plan.text_of("train"),
                    side=plan.tokenizing("target", "train"),
                ),
            ),
        script:
            "../scripts/import_target_parses.py"

else:

    rule parse_target:
        input:
            tokens="results/text/train/target.tokens",
            model=lambda w: plan.target_annotation.parser_folders(),
        output:
            shard="results/annotation/train/target/shards/{shard}.txt",
        log:
            "results/logs/parse_target/{shard}.log",
        benchmark:
            "results/benchmarks/parse_target/{shard}.tsv"
        conda:
            parser_environment(experiment.target_annotation)
        threads: 1
        resources:
            mem_mb=scaled(2000),
            runtime=scaled(10, 3),
        params:
            job=job(
                "parse_target",
                lambda w: dict(
                    files=plan.target_annotation.parser_folders(),
                    parser=plan.target_annotation.parser(),
                    version=plan.target_annotation.parser_version(),
                    shards=experiment.target_annotation.shards,
                ),
            ),
        script:
            "../scripts/parse_target.py"

    rule merge_target_parses:
        input:
            shards=expand(
                rules.parse_target.output.shard, shard=range(experiment.target_annotation.shards)
            ),
        output:
            parses=TARGET_TREES,
        log:
            "results/logs/merge_target_parses.log",
        benchmark:
            "results/benchmarks/merge_target_parses.tsv"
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
