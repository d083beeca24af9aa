rule train_role_labeller:
    input:
        propbank=experiment.annotation.propbank or [],
        treebank=experiment.annotation.treebank or [],
        model=lambda w: plan.annotation.parser_folders(),
    output:
        folder=directory(ROLE_LABELLER),
    log:
        "results/logs/train_role_labeller.log",
    benchmark:
        "results/benchmarks/train_role_labeller.tsv"
    conda:
        parser_environment()
    threads: 1
    resources:
        mem_mb=scaled(4000, 100),
        runtime=scaled(30, 5),
    params:
        job=job(
            "train_role_labeller",
            lambda w: parser_settings(
                filter(None, [experiment.annotation.propbank, experiment.annotation.treebank]),
                seed=experiment.seed,
                tables=experiment.annotation.tables.for_trees,
            ),
        ),
    script:
        "../scripts/train_role_labeller.py"


rule label_roles:
    input:
        parses="results/annotation/{part}/parses.jsonl",
        labeller=plan.annotation.labeller().folder or [],
    output:
        roles="results/annotation/{part}/roles.jsonl",
    log:
        "results/logs/label_roles/{part}.log",
    benchmark:
        "results/benchmarks/label_roles/{part}.tsv"
    wildcard_constraints:
        part=one_of(name for name, part in plan.parts.items() if not part.roles),
    conda:
        environment("text")
    threads: 1
    resources:
        mem_mb=scaled(2000),
        runtime=scaled(10, 0.2),
    params:
        job=job(
            "label_roles",
            lambda w: dict(
                files=filter(None, [plan.annotation.labeller().table]),
                labeller=plan.annotation.labeller(),
            ),
        ),
    script:
        "../scripts/label_roles.py"


rule import_roles:
    input:
        given=lambda w: given_files(w.part, "roles"),
        kept=kept_lines,
    output:
        roles="results/annotation/{part}/roles.jsonl",
    log:
        "results/logs/import_roles/{part}.log",
    benchmark:
        "results/benchmarks/import_roles/{part}.tsv"
    wildcard_constraints:
        part=one_of(name for name, part in plan.parts.items() if part.roles),
    conda:
        environment("text")
    threads: 1
    resources:
        mem_mb=scaled(1000),
        runtime=scaled(10, 0.2),
    params:
        job=job("import_roles", lambda w: given_settings(w.part, "roles")),
    script:
        "../scripts/import_roles.py"


rule find_synsets:
    input:
        parses="results/annotation/{part}/parses.jsonl",
    output:
        synsets="results/annotation/{part}/synsets.jsonl",
    log:
        "results/logs/find_synsets/{part}.log",
    benchmark:
        "results/benchmarks/find_synsets/{part}.tsv"
    conda:
        environment("text")
    threads: 1
    resources:
        mem_mb=scaled(1000),
        runtime=scaled(10, 0.05),
    params:
        job=job(
            "find_synsets",
            lambda w: dict(
                files=plan.annotation.wordnet_folders(), wordnet=experiment.annotation.wordnet
            ),
        ),
    script:
        "../scripts/find_synsets.py"
