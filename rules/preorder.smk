rule preorder_text:
    input:
        files_of(systems.PreorderText),
        annotation=lambda w: plan.models.annotation(plan.orders[w.order], w.part),
        text="results/text/{part}/source.txt",
    output:
        text="results/preordered/{order}/{part}/source.txt",
        permutations="results/preordered/{order}/{part}/permutations.txt",
    log:
        "results/logs/preorder_text/{order}.{part}.log",
    benchmark:
        "results/benchmarks/preorder_text/{order}.{part}.tsv"
    conda:
        model_environment()
    resources:
        mem_mb=scaled(2000),
        runtime=scaled(10, 0.1),
    params:
        step=step("preorder_text", systems.PreorderText),
    script:
        "../scripts/preorder_text.py"


rule preorder_links:
    input:
        links=links_of("train"),
        permutations="results/preordered/{order}/train/permutations.txt",
    output:
        links="results/preordered/{order}/train/links.txt",
    log:
        "results/logs/preorder_links/{order}.log",
    benchmark:
        "results/benchmarks/preorder_links/{order}.tsv"
    conda:
        environment("core")
    resources:
        mem_mb=scaled(500),
        runtime=scaled(10, 0.05),
    params:
        step=step("preorder_links"),
    script:
        "../scripts/preorder_links.py"
