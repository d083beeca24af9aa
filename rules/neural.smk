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
        gpu=1,
    params:
        job=job(
            "train_network",
            lambda w: dict(
                network=experiment.systems[plan.networks.trained[w.network]].network,
                target=experiment.side("target"),
                seed=experiment.seed,
            ),
        ),
    script:
        "../scripts/train_network.py"


rule copy_source:
    """A user's own network splits the text in its own way."""
    input:
        lambda w: plan.parts[w.held_out].source_file,
    output:
        lines="results/text/{held_out}/source.lines",
    log:
        "results/logs/copy_source/{held_out}.log",
    benchmark:
        "results/benchmarks/copy_source/{held_out}.tsv"
    localrule: True
    conda:
        environment("text")
    threads: 1
    resources:
        mem_mb=scaled(500),
        runtime=scaled(10),
    params:
        job=job(
            "copy_source",
            lambda w: dict(
                files=[plan.parts[w.held_out].source_file], part=plan.source_of(w.held_out)
            ),
        ),
    script:
        "../scripts/copy_source.py"


rule translate_neural:
    input:
        network=lambda w: network_folders([w.system], w.run),
        text=lambda w: network_source(w.system, f"test-{w.test}"),
        cased_source="results/text/test-{test}/source.tokens",
        truecaser=if_truecased(TRUECASER),
    output:
        translations=TRANSLATIONS,
    log:
        "results/logs/translate_neural/{system}/{test}.{run}.log",
    benchmark:
        "results/benchmarks/translate_neural/{system}/{test}.{run}.tsv"
    wildcard_constraints:
        system=one_of(name for name in plan.neural if name not in plan.rescored),
    conda:
        environment("neural")
    threads: decoder_threads
    resources:
        mem_mb=scaled(2000, 2),
        runtime=scaled(60),
    params:
        job=job("translate_neural", lambda w: network_settings([w.system], w.run)),
    script:
        "../scripts/translate_neural.py"


rule describe_neural_system:
    input:
        networks=lambda w: [network_folders([w.system], run)[0] for run in plan.runs_of(w.system)],
        preorder=lambda w: trained("classifier", experiment.preorder_of(w.system)),
        resources=lambda w: annotator_resources(w.system),
        truecaser=if_truecased(TRUECASER),
        rescorers=rescorer_records,
        rescoring_weights=rescoring_weights,
    output:
        manifest=RECORD,
    log:
        "results/logs/describe_neural_system/{system}.log",
    benchmark:
        "results/benchmarks/describe_neural_system/{system}.tsv"
    wildcard_constraints:
        system=one_of(plan.neural),
    localrule: True
    conda:
        environment("models")
    threads: 1
    resources:
        mem_mb=scaled(500),
        runtime=scaled(10),
    params:
        job=job(
            "describe_neural_system",
            lambda w: dict(
                files=plan.networks.given_files(w.system),
                networks=[plan.networks.spec(w.system, run) for run in plan.runs_of(w.system)],
                source=experiment.side("source"),
                target=experiment.side("target"),
                annotator=plan.annotator_of(w.system),
                preorder=with_classifiers(experiment.preorder_of(w.system)),
                model_code=experiment.preorder_of(w.system).values(),
                rescoring=experiment.systems[w.system].rescoring,
            ),
        ),
    script:
        "../scripts/describe_neural_system.py"
