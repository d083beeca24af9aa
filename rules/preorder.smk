rule preorder_text:
    input:
        classifiers=lambda w: trained("classifier", plan.orders[w.order]),
        annotation=lambda w: annotation_for(plan.orders[w.order], w.part),
        text="results/text/{part}/source.txt",
    output:
        text="results/preordered/{order}/{part}/source.txt",
        permutations="results/preordered/{order}/{part}/permutations.txt",
    log:
        "results/logs/preorder_text/{order}.{part}.log",
    benchmark:
        "results/benchmarks/preorder_text/{order}.{part}.tsv"
    conda:
        model_environment("models")
    threads: 1
    resources:
        mem_mb=scaled(2000),
        runtime=scaled(10, 0.1),
    params:
        job=job(
            "preorder_text",
            lambda w: dict(
                models=with_classifiers(plan.orders[w.order]),
                model_code=map(experiment.model_named, plan.orders[w.order]),
            ),
        ),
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
    threads: 1
    resources:
        mem_mb=scaled(500),
        runtime=scaled(10, 0.05),
    params:
        job=job("preorder_links"),
    script:
        "../scripts/preorder_links.py"
