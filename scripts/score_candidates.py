from reorderlab.jobs.job import Job
from reorderlab.jobs.steps.systems import ScoreCandidates
from reorderlab.neural.stored import StoredNetwork
from reorderlab.systems.rescoring.prepared import FirstPass, score_candidates

with Job(snakemake) as job:
    step = job.step(ScoreCandidates)
    first_pass = None
    if step.first_pass:
        files = job.input("weights"), job.input("text"), job.inputs("factors")
        first_pass = FirstPass(step.first_pass, *files, step.settings.n_best)
    networks = {
        name: (StoredNetwork(spec, threads=job.threads, device=job.device, quantized=True), source)
        for (name, spec), source in zip(step.networks.items(), job.inputs("sources"), strict=True)
    }
    score_candidates(
        first_pass,
        networks,
        step.settings.proposals,
        step.target,
        cased_source=job.input("cased_source"),
        output=job.output("lists"),
        truecaser=step.truecaser,
        threads=job.threads,
    )
