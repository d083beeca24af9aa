rule align:
    input:
        sources=lambda w: aligner_texts(w.aligned, "source"),
        targets=lambda w: aligner_texts(w.aligned, "target"),
    output:
        links="results/alignment/{aligned}/{direction}.txt",
        model=directory("results/alignment/{aligned}/aligner/{direction}"),
    log:
        "results/logs/align/{aligned}.{direction}.log",
    benchmark:
        "results/benchmarks/align/{aligned}.{direction}.tsv"
    conda:
        environment("core")
    threads: threads_if_large(jobs=2)
    resources:
        mem_mb=scaled(1000, 60),
        runtime=scaled(10, 1),
    params:
        job=job(
            "align",
            lambda w: dict(
                experiment.alignment.model_dump(exclude={"symmetrization"}), seed=experiment.seed
            ),
        ),
    script:
        "../scripts/align.py"


rule symmetrize:
    input:
        forward_links="results/alignment/{aligned}/forward.txt",
        reverse_links="results/alignment/{aligned}/reverse.txt",
    output:
        links="results/alignment/{aligned}/automatic.txt",
    log:
        "results/logs/symmetrize/{aligned}.log",
    benchmark:
        "results/benchmarks/symmetrize/{aligned}.tsv"
    conda:
        environment("core")
    threads: threads_if_large()
    resources:
        mem_mb=scaled(1000),
        runtime=scaled(10, 0.1),
    params:
        job=job("symmetrize", lambda w: dict(method=experiment.alignment.symmetrization)),
    script:
        "../scripts/symmetrize.py"


rule import_links:
    input:
        links=lambda w: plan.parts[w.aligned].alignment,
        kept="results/text/{aligned}/kept.txt",
    output:
        links="results/alignment/{aligned}/given.txt",
        possible="results/alignment/{aligned}/possible.txt",
    log:
        "results/logs/import_links/{aligned}.log",
    benchmark:
        "results/benchmarks/import_links/{aligned}.tsv"
    conda:
        environment("text")
    threads: 1
    resources:
        mem_mb=scaled(500, 10),
        runtime=scaled(10, 0.1),
    params:
        job=job(
            "import_links",
            lambda w: dict(files=[plan.parts[w.aligned].alignment], part=plan.text_of(w.aligned)),
        ),
    script:
        "../scripts/import_links.py"


rule measure_alignment:
    input:
        given="results/alignment/gold/given.txt",
        possible="results/alignment/gold/possible.txt",
        automatic="results/alignment/gold/automatic.txt",
    output:
        table="results/alignment.tsv",
    log:
        "results/logs/measure_alignment.log",
    benchmark:
        "results/benchmarks/measure_alignment.tsv"
    localrule: True
    conda:
        environment("core")
    threads: 1
    resources:
        mem_mb=scaled(500),
        runtime=scaled(10),
    params:
        job=job("measure_alignment"),
    script:
        "../scripts/measure_alignment.py"


rule align_references:
    input:
        aligners=ALIGNERS,
        source="results/text/{held_out}/source.txt",
        references="results/text/{held_out}/references.jsonl",
    output:
        aligned="results/aligned/references/{held_out}.jsonl",
    log:
        "results/logs/align_references/{held_out}.log",
    benchmark:
        "results/benchmarks/align_references/{held_out}.tsv"
    conda:
        environment("models")
    threads: 1
    resources:
        mem_mb=scaled(2000),
        runtime=scaled(20),
    params:
        job=job(
            "align_references",
            lambda w: dict(aligner=plan.aligner, target=experiment.side("target")),
        ),
    script:
        "../scripts/align_references.py"
