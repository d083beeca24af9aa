rule train_network:
    input:
        source=lambda w: source_for(plan.networks.trained[w.network], "train"),
        target="results/text/train/target.txt",
        dev_source=lambda w: source_for(plan.networks.trained[w.network], "dev"),
        dev_references="results/text/dev/references.jsonl",
    output:
        folder=directory(NETWORK),
        history="results/networks/{network}/training.{run}.tsv",
    log:
        "results/logs/train_network/{network}.{run}.log",
    benchmark:
        "results/benchmarks/train_network/{network}.{run}.tsv"
    wildcard_constraints:
        network=one_of(plan.networks.trained),
    priority: 20
    conda:
        environment("neural")
    threads: lambda w: share_of_cores(plan.networks.training_count)
    resources:
        mem_mb=scaled(3000, 10),
        runtime=scaled(120, 30),
    params:
        step=step("train_network", training.TrainNetwork),
    script:
        "../scripts/train_network.py"


rule copy_source:
    """For the report, and for a user's own network, which splits the text in its own way."""
    input:
        files_of(text.CopySource),
    output:
        lines="results/text/{held_out}/source.lines",
    log:
        "results/logs/copy_source/{held_out}.log",
    benchmark:
        "results/benchmarks/copy_source/{held_out}.tsv"
    localrule: True
    conda:
        environment("text")
    resources:
        mem_mb=scaled(500),
        runtime=scaled(10),
    params:
        step=step("copy_source", text.CopySource),
    script:
        "../scripts/copy_source.py"


rule translate_neural:
    input:
        files_of(systems.TranslateNeural),
        text=lambda w: network_source(w.system, f"test-{w.test}"),
        cased_source="results/text/test-{test}/source.tokens",
    output:
        translations=TRANSLATIONS,
    log:
        "results/logs/translate_neural/{system}/{test}.{run}.log",
    benchmark:
        "results/benchmarks/translate_neural/{system}/{test}.{run}.tsv"
    wildcard_constraints:
        system=systems_from("network"),
    conda:
        environment("neural")
    threads: decoder_threads
    resources:
        mem_mb=scaled(2000, 2),
        runtime=scaled(60),
    params:
        step=step("translate_neural", systems.TranslateNeural),
    script:
        "../scripts/translate_neural.py"
