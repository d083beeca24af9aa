"""The encoder where something is missing: a network, the user's caches, or PyTorch."""

import os
import shutil
from importlib.util import find_spec
from pathlib import Path

import pytest

from reorderlab.encoder.settings import EncoderSettings
from support.experiments import pending_jobs, reorderlab
from support.tiny_encoder import write_tiny_encoder
from support.tiny_experiment import result_digests, write_tiny_experiment

pytestmark = pytest.mark.xdist_group("offline")

COMMIT = "c0ffee" + 34 * "0"
LINKS = "results/alignment/train/combined.txt"
# A scheduler of sorts. Its jobs have an empty home, and the hub's client refuses to connect.
SUBMIT = """echo {rule} >>requests
env HOME="$PWD/node" XDG_CACHE_HOME="$PWD/node" HF_HUB_CACHE="$PWD/node/hub" HF_HUB_OFFLINE=1 \
sh -c '"$0" >>jobs.log 2>&1 & echo $!' """
GENERIC = ["--profile", "generic", "--cluster-generic-submit-cmd", SUBMIT, "--retries", 0]
GENERIC += ["--seconds-between-status-checks", 1, "--cores", 1]
HIDE_PYTORCH = """
from importlib.machinery import PathFinder
hidden, find = {"torch", "transformers", "sentencepiece"}, PathFinder.find_spec
PathFinder.find_spec = lambda name, *where: None if name in hidden else find(name, *where)
"""


@pytest.fixture
def encoder(tmp_path_factory, monkeypatch):
    """A model of the hub that only the submitting machine has."""
    cache = tmp_path_factory.mktemp("cache")
    model = write_tiny_encoder(cache / f"hub/models--maker--tiny/snapshots/{COMMIT}")
    monkeypatch.setenv("XDG_CACHE_HOME", str(cache))
    monkeypatch.setenv("HF_HUB_CACHE", str(model.parents[2]))
    monkeypatch.setenv("HF_HUB_OFFLINE", "1")
    return {"model": "maker/tiny", "revision": COMMIT, "layer": 2}


def write_experiment(folder, encoder, shards, **settings):
    folder.mkdir(exist_ok=True)
    alignment = {"aligner": "combined", "encoder": encoder, "shards": shards, "samplers": 1}
    write_tiny_experiment(folder, alignment=alignment, **settings)
    return folder


def test_shards_on_such_nodes_give_the_links_of_one_job_here(encoder, tmp_path):
    here, there = (write_experiment(tmp_path / str(n), encoder, shards=n) for n in (1, 3))
    reorderlab("run", here, LINKS, "--cores", 1)
    reorderlab("run", there, LINKS, *GENERIC)
    assert (there / LINKS).read_text() == (here / LINKS).read_text()
    assert (here / LINKS).read_text().count("-") > 80
    requests = (there / "requests").read_text().split()
    assert requests.count("align_by_encoder") == 3 and "fetch_encoder" not in requests
    assert not list(there.glob("node/reorderlab/encoders"))


@pytest.mark.thorough
def test_a_whole_experiment_on_such_nodes_gives_the_same_bytes(encoder, tmp_path):
    settings = {"systems": {"plain": {"beam": 10}}}
    if find_spec("torch"):
        own = {"kind": "neural-order", "width": 8, "encoder": encoder | {"layer": 1}}
        settings = {"models": {"own": own}, "systems": {"own": {"reordering": ["own"]}}}
    here, there = (write_experiment(tmp_path / n, encoder, 2, **settings) for n in "ab")
    reorderlab("run", here, "--cores", 1)
    reorderlab("run", there, *GENERIC)
    assert result_digests(there) == result_digests(here)
    shutil.rmtree(os.environ["XDG_CACHE_HOME"])
    (system,), text = settings["systems"], (there / "test.en").read_text()
    found = reorderlab("translate", there, system, "--conllu", there / "test.conllu", text=text)
    assert found.stdout == (there / f"results/translations/{system}/new.1.txt").read_text()


@pytest.mark.thorough
def test_the_default_links_give_the_same_bytes_without_pytorch(labse, tmp_path, monkeypatch):
    pytest.importorskip("transformers")
    results = []
    for name, start in {"with": "", "without": HIDE_PYTORCH}.items():
        (folder := tmp_path / name).mkdir()
        (folder / "sitecustomize.py").write_text(start)
        languages, systems = {"source": "en", "target": "de"}, {"plain": {"beam": 10}}
        write_tiny_experiment(folder, languages=languages, systems=systems)
        with monkeypatch.context() as patch:
            patch.setenv("PYTHONPATH", str(folder), prepend=os.pathsep)
            patch.setenv("XDG_CACHE_HOME", str(folder / "cache"))
            links = reorderlab("align", folder / "test.en", folder / "test.xx").stdout
            reorderlab("run", folder, "--cores", 1)
        results.append((links, result_digests(folder)))
    assert LINKS in results[0][1]
    assert results[0] == results[1]


def test_other_weights_in_an_encoders_folder_give_new_links(tmp_path):
    encoder = {"model": "own", "layer": 2}
    weights = write_tiny_encoder(tmp_path / "own") / "model.safetensors"
    write_experiment(tmp_path, encoder, shards=2)
    fetched = Path(EncoderSettings(**encoder).fetched().model)
    reorderlab("run", tmp_path, fetched, "--cores", 1)
    assert not pending_jobs(tmp_path, fetched)
    before = weights.stat()
    write_tiny_encoder(tmp_path / "own", seed=2)
    os.utime(weights, ns=(before.st_atime_ns, before.st_mtime_ns))
    jobs = pending_jobs(tmp_path, LINKS)
    assert (jobs["fetch_encoder"], jobs["align_by_encoder"]) == (1, 2)
