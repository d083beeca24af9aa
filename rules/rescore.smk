rule score_candidates:
    input:
        unpack(first_pass_files),
        networks=lambda w: network_folders(plan.networks.rescorers_of(w.system), w.run),
        sources=lambda w: [
            network_source(name, w.held_out) for name in plan.networks.rescorers_of(w.system)
        ],
        cased_source="results/text/{held_out}/source.tokens",
        truecaser=if_truecased(TRUECASER),
    output:
        lists="results/systems/{system}/candidates/{held_out}.{run}.jsonl",
    log:
        "results/logs/score_candidates/{system}/{held_out}.{run}.log",
    benchmark:
        "results/benchmarks/score_candidates/{system}/{held_out}.{run}.tsv"
    wildcard_constraints:
        system=one_of(plan.rescored),
    conda:
        environment("neural")
    threads: decoder_threads
    resources:
        mem_mb=scaled(3000, 1),
        runtime=scaled(240),
    params:
        job=job(
            "score_candidates",
            lambda w: network_settings(
                plan.networks.rescorers_of(w.system),
                w.run,
                rescoring=experiment.systems[w.system].rescoring.model_dump(exclude={"mbr"}),
                **(system_settings(w.system) if w.system in plan.decoded else {}),
            ),
        ),
    script:
        "../scripts/score_candidates.py"


rule tune_rescoring:
    input:
        lists="results/systems/{system}/candidates/dev.{run}.jsonl",
        references="results/text/dev/references.jsonl",
    output:
        weights=RESCORING_WEIGHTS,
    log:
        "results/logs/tune_rescoring/{system}.{run}.log",
    benchmark:
        "results/benchmarks/tune_rescoring/{system}.{run}.tsv"
    conda:
        environment("models")
    threads: 1
    resources:
        mem_mb=scaled(1500, 10),
        runtime=scaled(30),
    params:
        job=job(
            "tune_rescoring",
            lambda w: dict(
                target=experiment.side("target"),
                objective=experiment.tuning_of(w.system).objective,
                mbr=experiment.systems[w.system].rescoring.mbr,
                seed=experiment.seed,
            ),
        ),
    script:
        "../scripts/tune_rescoring.py"


rule choose_translations:
    input:
        lists="results/systems/{system}/candidates/test-{test}.{run}.jsonl",
        weights=RESCORING_WEIGHTS,
        cased_source="results/text/test-{test}/source.tokens",
        truecaser=if_truecased(TRUECASER),
    output:
        translations=TRANSLATIONS,
    log:
        "results/logs/choose_translations/{system}/{test}.{run}.log",
    benchmark:
        "results/benchmarks/choose_translations/{system}/{test}.{run}.tsv"
    wildcard_constraints:
        system=one_of(plan.rescored),
    priority: SCORES_FIRST
    conda:
        environment("models")
    threads: 1
    resources:
        mem_mb=scaled(1000, 5),
        runtime=scaled(20),
    params:
        job=job("choose_translations", lambda w: dict(target=experiment.side("target"))),
    script:
        "../scripts/choose_translations.py"
