from reorderlab.decoding.system import SystemSpec
from reorderlab.jobs.job import Job
from reorderlab.neural.settings import NetworkSpec
from reorderlab.neural.stored import StoredNetwork
from reorderlab.systems.rescoring.prepared import FirstPass, score_candidates
from reorderlab.text.side import Side

with Job(snakemake) as job:
    first_pass, rescoring = None, job.settings["rescoring"]
    if system := job.settings.get("system"):
        files = job.input("weights"), job.input("text"), job.inputs("factors")
        first_pass = FirstPass(SystemSpec(**system), *files, rescoring["n_best"])
    networks = {
        name: (StoredNetwork(NetworkSpec(**spec), threads=job.threads), source)
        for (name, spec), source in zip(
            job.settings["networks"], job.inputs("sources"), strict=True
        )
    }
    score_candidates(
        first_pass,
        networks,
        rescoring["proposals"],
        Side(**job.settings["target"]),
        cased_source=job.input("cased_source"),
        output=job.output("lists"),
        truecaser=job.optional_input("truecaser"),
        threads=job.threads,
    )
