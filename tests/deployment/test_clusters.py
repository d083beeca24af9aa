"""The shipped profiles. A cluster must give the bytes that one machine gives."""

import os
import subprocess

import pytest

from support.experiments import pending_jobs, reorderlab
from support.tiny_experiment import result_digests, write_tiny_experiment

pytestmark = pytest.mark.xdist_group("tiny")

SHARDED = {"evaluation": {"samples": 99, "shards": 2}}
QUICK = ["--seconds-between-status-checks", 1, "--cores", 2]
# A scheduler of sorts, which notes each request and starts the job at once.
SUBMIT = """echo {rule} {threads} {resources.mem_mb} {resources.runtime} >>requests
sh -c '"$0" >>jobs.log 2>&1 & echo $!' """


@pytest.mark.parametrize("profile", ["workstation", "slurm", "generic"])
def test_each_profile_plans_the_sharded_experiment(tmp_path, profile):
    write_tiny_experiment(tmp_path, **SHARDED)
    jobs = pending_jobs(tmp_path, f"--profile={profile}")
    assert (jobs["translate"], jobs["merge_translations"]) == (4, 2)


def test_a_step_is_submitted_with_its_needs_and_a_tiny_one_stays_here(tmp_path):
    write_tiny_experiment(tmp_path)
    generic = ["--profile", "generic", "--cluster-generic-submit-cmd", SUBMIT]
    reorderlab("run", tmp_path, "results/text/dev/source.txt", *generic, *QUICK)
    assert (tmp_path / "requests").read_text() == "encode_text 1 500 10\n"
    assert (tmp_path / "results/text/dev/source.txt").read_text() == (
        tmp_path / "dev.en"
    ).read_text()


@pytest.mark.thorough
def test_slurm_gives_the_same_bytes(undisturbed, tmp_path):
    assert "ONE_NODE_SLURM" in os.environ, "run this through `make test-slurm`"
    write_tiny_experiment(tmp_path, **SHARDED)
    waits = ["--slurm-init-seconds-before-status-checks", 2, "--slurm-status-command", "squeue"]
    reorderlab("run", tmp_path, "--profile", "slurm", *QUICK, *waits)
    assert result_digests(tmp_path) == result_digests(undisturbed)

    listing = ["squeue", "--noheader", "--states", "all", "--format", "%k %T %C %m %l"]
    jobs = [line.split() for line in subprocess.check_output(listing, text=True).splitlines()]
    assert {state for _, state, *_ in jobs} == {"COMPLETED"}
    assert [job[2:] for job in jobs if job[0].startswith("rule_tune")] == [
        ["2", "1500M", "2:00:00"]
    ] * 2
    assert sum(job[0].startswith("rule_translate") for job in jobs) == 4
    assert not any(job[0].startswith(("rule_check_inputs", "rule_merge")) for job in jobs)
