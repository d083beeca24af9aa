from reorderlab.encoder.settings import FETCHED_ENCODERS

DIRECTIONS = [f"results/alignment/{{aligned}}/{name}.txt" for name in ("forward", "reverse")]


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
        step=step("align", text.Align),
    script:
        "../scripts/align.py"


rule symmetrize:
    input:
        directions=DIRECTIONS,
    output:
        links="results/alignment/{aligned}/statistical.txt",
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
        step=step("symmetrize", text.Symmetrize),
    script:
        "../scripts/symmetrize.py"


rule fetch_encoder:
    input:
        files_of(text.FetchEncoder),
    output:
        folder=directory(f"{FETCHED_ENCODERS}/{{encoder}}"),
    log:
        "results/logs/fetch_encoder/{encoder}.log",
    benchmark:
        "results/benchmarks/fetch_encoder/{encoder}.tsv"
    wildcard_constraints:
        encoder=one_of(plan.encoders),
    localrule: True
    conda:
        environment("models")
    resources:
        mem_mb=scaled(4000),
        runtime=scaled(30),
    params:
        step=step("fetch_encoder", text.FetchEncoder),
    script:
        "../scripts/fetch_encoder.py"


rule align_by_encoder:
    input:
        files_of(text.AlignByEncoder),
        source="results/text/{aligned}/source.tokens",
        target="results/text/{aligned}/target.tokens",
        directions=lambda w: expand(DIRECTIONS, aligned=w.aligned) if w.method == "combined" else [],
    output:
        links="results/alignment/{aligned}/shards/{method,encoder|combined}.{shard}.txt",
    log:
        "results/logs/align_by_encoder/{aligned}.{method}.{shard}.log",
    benchmark:
        "results/benchmarks/align_by_encoder/{aligned}.{method}.{shard}.tsv"
    conda:
        environment("models")
    threads: lambda w: share_of_cores(plan.alignment_shards(w.aligned))
    resources:
        mem_mb=scaled(3000),
        runtime=scaled(30, 10 / experiment.alignment.shards),
    params:
        step=step("align_by_encoder", text.AlignByEncoder),
    script:
        "../scripts/align_by_encoder.py"


rule merge_links:
    input:
        shards=lambda w: expand(
            rules.align_by_encoder.output, **w, shard=range(plan.alignment_shards(w.aligned))
        ),
    output:
        links="results/alignment/{aligned}/{method,encoder|combined}.txt",
    log:
        "results/logs/merge_links/{aligned}.{method}.log",
    benchmark:
        "results/benchmarks/merge_links/{aligned}.{method}.tsv"
    localrule: True
    conda:
        environment("core")
    resources:
        mem_mb=scaled(500),
        runtime=scaled(10, 0.01),
    params:
        step=step("merge_links"),
    script:
        "../scripts/merge_links.py"


rule import_links:
    input:
        files_of(text.ImportLinks),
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
    resources:
        mem_mb=scaled(500, 10),
        runtime=scaled(10, 0.1),
    params:
        step=step("import_links", text.ImportLinks),
    script:
        "../scripts/import_links.py"


rule measure_alignment:
    input:
        given="results/alignment/gold/given.txt",
        possible="results/alignment/gold/possible.txt",
        automatic=f"results/alignment/gold/{experiment.alignment.aligner}.txt",
    output:
        table="results/alignment.tsv",
    log:
        "results/logs/measure_alignment.log",
    benchmark:
        "results/benchmarks/measure_alignment.tsv"
    localrule: True
    conda:
        environment("core")
    resources:
        mem_mb=scaled(500),
        runtime=scaled(10),
    params:
        step=step("measure_alignment"),
    script:
        "../scripts/measure_alignment.py"


rule align_references:
    input:
        files_of(text.AlignReferences),
        source="results/text/{held_out}/source.tokens",
        references="results/text/{held_out}/references.jsonl",
    output:
        aligned="results/aligned/references/{held_out}.jsonl",
    log:
        "results/logs/align_references/{held_out}.log",
    benchmark:
        "results/benchmarks/align_references/{held_out}.tsv"
    conda:
        environment("models")
    resources:
        mem_mb=scaled(3000),
        runtime=scaled(20),
    params:
        step=step("align_references", text.AlignReferences),
    script:
        "../scripts/align_references.py"
