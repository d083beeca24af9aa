rule train_role_labeller:
    input:
        files_of(annotation.TrainRoleLabeller),
    output:
        folder=directory(ROLE_LABELLER),
    log:
        "results/logs/train_role_labeller.log",
    benchmark:
        "results/benchmarks/train_role_labeller.tsv"
    conda:
        parser_environment("source")
    resources:
        mem_mb=scaled(4000, 100),
        runtime=scaled(30, 5),
    params:
        step=step("train_role_labeller", annotation.TrainRoleLabeller),
    script:
        "../scripts/train_role_labeller.py"


rule label_roles:
    input:
        files_of(annotation.LabelRoles),
        parses="results/annotation/{part}/source.parses",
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
    resources:
        mem_mb=scaled(2000),
        runtime=scaled(10, 0.2),
    params:
        step=step("label_roles", annotation.LabelRoles),
    script:
        "../scripts/label_roles.py"


rule import_roles:
    input:
        files_of(annotation.ImportRoles),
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
    resources:
        mem_mb=scaled(1000),
        runtime=scaled(10, 0.2),
    params:
        step=step("import_roles", annotation.ImportRoles),
    script:
        "../scripts/import_roles.py"


rule find_synsets:
    input:
        files_of(annotation.FindSynsets),
        parses="results/annotation/{part}/source.parses",
    output:
        synsets="results/annotation/{part}/synsets.jsonl",
    log:
        "results/logs/find_synsets/{part}.log",
    benchmark:
        "results/benchmarks/find_synsets/{part}.tsv"
    conda:
        environment("text")
    resources:
        mem_mb=scaled(1000),
        runtime=scaled(10, 0.05),
    params:
        step=step("find_synsets", annotation.FindSynsets),
    script:
        "../scripts/find_synsets.py"
