rule score_candidates:
    input:
        files_of(systems.ScoreCandidates),
        unpack(lambda w: decoder_input(w.system, w.held_out, w.run)),
        sources=lambda w: [
            network_source(s, w.held_out) for s in plan.networks.rescorers_of(w.system)
        ],
        cased_source="results/text/{held_out}/source.tokens",
    output:
        lists="results/systems/{system}/candidates/{held_out}.{run}.jsonl",
    log:
        "results/logs/score_candidates/{system}/{held_out}.{run}.log",
    benchmark:
        "results/benchmarks/score_candidates/{system}/{held_out}.{run}.tsv"
    wildcard_constraints:
        system=systems_from("rescoring"),
    conda:
        environment("neural")
    threads: decoder_threads
    resources:
        mem_mb=scaled(3000, 1),
        runtime=scaled(240),
    params:
        step=step("score_candidates", systems.ScoreCandidates),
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
    resources:
        mem_mb=scaled(1500, 10),
        runtime=scaled(30),
    params:
        step=step("tune_rescoring", systems.TuneRescoring),
    script:
        "../scripts/tune_rescoring.py"


rule choose_translations:
    input:
        files_of(systems.ChooseTranslations),
        lists="results/systems/{system}/candidates/test-{test}.{run}.jsonl",
        weights=RESCORING_WEIGHTS,
        cased_source="results/text/test-{test}/source.tokens",
    output:
        translations=TRANSLATIONS,
    log:
        "results/logs/choose_translations/{system}/{test}.{run}.log",
    benchmark:
        "results/benchmarks/choose_translations/{system}/{test}.{run}.tsv"
    wildcard_constraints:
        system=systems_from("rescoring"),
    priority: SCORES_FIRST
    conda:
        environment("models")
    resources:
        mem_mb=scaled(1000, 5),
        runtime=scaled(20),
    params:
        step=step("choose_translations", systems.ChooseTranslations),
    script:
        "../scripts/choose_translations.py"
