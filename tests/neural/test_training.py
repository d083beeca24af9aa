from random import Random

import ctranslate2
import pytest

from reorderlab.base.errors import UserError
from reorderlab.base.files import stored_lines, write_json_lines, write_lines
from reorderlab.neural.settings import Network, NetworkSpec
from reorderlab.neural.stored import LONGEST_SOURCE, StoredNetwork
from reorderlab.text.side import Side
from support.tiny_network import TINY_NETWORK

torch = pytest.importorskip("torch")
training = pytest.importorskip("reorderlab.neural.training")
from reorderlab.neural.batches import Pairs  # noqa: E402
from reorderlab.neural.subwords import Subwords, train_subwords  # noqa: E402
from reorderlab.neural.trainer import Trainer  # noqa: E402


def write_text(folder, dev_target=str.upper):
    random = Random(1)
    lines = [" ".join(random.sample("abcdefgh", random.randint(1, 4))) for _ in range(320)]
    text = training.TrainingText(*(folder / name for name in training.TrainingText._fields))
    write_lines(text.source, lines[20:])
    write_lines(text.target, map(str.upper, lines[20:]))
    write_lines(text.dev_source, ["", *lines[:20]])
    write_json_lines(text.dev_references, [["A"], *([dev_target(line)] for line in lines[:20])])
    return text


def train(text, folder, seed=1, device="cpu", **settings):
    training.train_network(
        text,
        Side(role="target", language="xx", tokenized=True, lowercase=False),
        Network(**TINY_NETWORK | {"epochs": 3} | settings),
        [1, seed],
        folder=folder / "model",
        history_file=folder / "history",
        checkpoint_folder=folder / "checkpoints",
        device=device,
    )
    return (folder / "model/model.bin").read_bytes()


@pytest.fixture(scope="module")
def backwards(tmp_path_factory):
    """A right-to-left network in both its forms."""
    folder, converted = tmp_path_factory.mktemp("network"), []
    with pytest.MonkeyPatch.context() as patch:
        convert = training.convert
        patch.setattr(training, "convert", lambda *all: [converted.append(all[0]), convert(*all)])
        # With the usual tiny settings, what it learns depends on the processor's rounding.
        steady = {"learning_rate": 0.004, "dropout": 0, "batch_size": 125, "layers": 2}
        train(
            write_text(folder), folder, direction="right-to-left", epochs=40, patience=40, **steady
        )
    return StoredNetwork(NetworkSpec(folder=folder / "model", backwards=True, beam=3)), *converted


def test_a_right_to_left_network_writes_its_words_in_order(backwards):
    lists = list(backwards[0].translate(["a b c", "", "h d"], count=2))
    assert [found[0].text for found in lists] == ["A B C", "", "H D"]
    assert lists[0][0].score > lists[0][1].score


def test_scores_agree_with_training_and_with_the_search(backwards):
    stored, network = backwards
    source, texts = "a b c", ["A B C", "B", "C C H new A", "B C", "", "A A C", "B", "D B C"]
    sides = [
        Subwords(stored.spec.folder / f"{side}.spm", backwards=side == "target")
        for side in ("source", "target")
    ]
    (scored,) = stored.score([source], [texts])
    for text, found in zip(texts, scored, strict=True):
        batch = Pairs(sides[0].numbers([source]), sides[1].numbers([text])).batch([0], "cpu")
        with torch.no_grad():
            logs = network(batch.source, batch.history).log_softmax(-1)
        expected = logs.gather(1, batch.wanted[:, None])
        assert found[1:] == pytest.approx((float(expected.sum()), len(expected)), abs=1e-3)
    ((searched,),) = stored.translate([source])
    # The search rules out the unknown subword, and shares its probability among the others.
    assert searched.subwords == scored[0].subwords
    assert 0 <= searched.log_probability - scored[0].log_probability < 0.05


def test_8_bit_weights_score_nearly_alike(backwards):
    sources, lists = ["a b c"], [["A B C", "B", "C C H A", "A A C"]]
    (exact,) = backwards[0].score(sources, lists)
    (rough,) = StoredNetwork(backwards[0].spec, quantized=True).score(sources, lists)
    assert rough != exact
    assert [s.score for s in rough] == pytest.approx([s.score for s in exact], abs=0.3)


@pytest.mark.parametrize("quantized", [False, True])
def test_scores_do_not_depend_on_the_threads(backwards, quantized):
    sources, lists = ["a b c", "h d", "c"] * 4, [["A B C", "H D", "C", "D C"]] * 12
    one, three = (StoredNetwork(backwards[0].spec, threads=n, quantized=quantized) for n in (1, 3))
    assert one.score(sources, lists) == three.score(sources, lists)


def test_a_long_source_is_translated_in_pieces_and_not_scored(backwards, caplog):
    long = "a b " * LONGEST_SOURCE
    ((only,),) = backwards[0].translate([long], count=3)
    assert only.text and "translated in pieces" in caplog.text
    (scored,) = backwards[0].score([long], [["A", "B"]])
    assert [found.log_probability for found in scored] == [0, 0]


def as_a_users(network, **settings):
    return StoredNetwork(
        NetworkSpec(folder=network.spec.folder, plain_text=True, beam=3, **settings)
    )


def test_a_target_prefix_starts_the_output_but_is_no_part_of_it_or_its_score(backwards):
    plain, prefixed = as_a_users(backwards[0]), as_a_users(backwards[0], target_prefix="▁C")
    ((whole,),), ((rest,),) = plain.translate(["a b c"]), prefixed.translate(["a b c"])
    assert (whole.text, whole.subwords, rest.text, rest.subwords) == ("C B A", 4, "B A", 3)
    # A prefix that the network would not choose is unlikely, which must cost nothing.
    forced = as_a_users(backwards[0], target_prefix="▁H")
    ((searched,),) = forced.translate(["a b c"])
    ((scored,),) = forced.score(["a b c"], [[searched.text]])
    ((with_prefix,),) = plain.score(["a b c"], [[f"H {searched.text}"]])
    assert scored[1:] == pytest.approx(searched[1:], abs=0.05)
    assert with_prefix.log_probability < scored.log_probability - 1


def test_a_gpu_that_is_there_is_used_only_on_request(backwards, monkeypatch):
    devices, translator = [], ctranslate2.Translator
    monkeypatch.setattr(ctranslate2, "get_cuda_device_count", lambda: 1)
    monkeypatch.setattr(
        ctranslate2, "Translator", lambda path, on, **_: devices.append(on) or translator(path)
    )
    StoredNetwork(backwards[0].spec)
    StoredNetwork(backwards[0].spec, device="cuda")
    assert devices == ["cpu", "cuda"]


def test_a_gpu_that_was_asked_for_and_is_missing_stops_the_job(backwards, tmp_path, monkeypatch):
    monkeypatch.setattr(ctranslate2, "get_cuda_device_count", lambda: 0)
    monkeypatch.setattr(torch.cuda, "is_available", lambda: False)
    with pytest.raises(UserError, match="CTranslate2 finds no GPU"):
        StoredNetwork(backwards[0].spec, device="cuda")
    with pytest.raises(UserError, match="train_network:gpu=0"):
        train(write_text(tmp_path), tmp_path, device="cuda")


def test_a_killed_run_resumes_to_the_same_bytes_and_seeds_differ(tmp_path, monkeypatch):
    text = write_text(tmp_path)
    unbroken = train(text, tmp_path / "whole")
    assert train(text, tmp_path / "other", seed=2) != unbroken

    steps, learn = [], Trainer.learn

    def learn_or_die(self, batch, step):
        steps.append(step)
        if len(steps) == 8:
            raise KeyboardInterrupt
        learn(self, batch, step)

    monkeypatch.setattr(Trainer, "learn", learn_or_die)
    monkeypatch.setattr(training, "SECONDS_BETWEEN_CHECKPOINTS", 0)
    with pytest.raises(KeyboardInterrupt):
        train(text, tmp_path)
    assert not (tmp_path / "model").exists()
    (checkpoint,) = (tmp_path / "checkpoints").iterdir()
    assert checkpoint.stat().st_mode == (tmp_path / "whole/history").stat().st_mode
    assert train(text, tmp_path) == unbroken
    assert steps[6:10] == [7, 8, 8, 9] and not (tmp_path / "checkpoints").exists()
    assert (tmp_path / "history").read_text() == (tmp_path / "whole/history").read_text()


def test_training_stops_when_the_dev_set_gains_no_more(tmp_path):
    text = write_text(tmp_path, dev_target=lambda line: "A A A A A A A A A")
    train(text, tmp_path, epochs=50, patience=2)
    losses = [float(row.split()[2]) for row in [*stored_lines(tmp_path / "history")][1:]]
    assert len(losses) < 50 and losses.index(min(losses)) == len(losses) - 3


def test_subwords_give_back_every_character(tmp_path):
    lines = ["ﬁ ① Ａ ▁ a ￭, ▁b &#91;", "ก ▁ ข"]
    write_lines(tmp_path / "text", lines)
    train_subwords(tmp_path / "text", 8, 1, tmp_path / "model")
    subwords = Subwords(tmp_path / "model", backwards=True)
    assert [subwords.join(subwords.split(line)) for line in lines] == lines


def test_a_damaged_or_foreign_folder_is_refused(tmp_path):
    train(write_text(tmp_path), tmp_path, epochs=1)
    (tmp_path / "model/model.bin").write_bytes(b"")
    with pytest.raises(UserError, match="damaged"):
        StoredNetwork(NetworkSpec(folder=tmp_path / "model", beam=1))
    with pytest.raises(UserError, match="CTranslate2 cannot load"):
        StoredNetwork(NetworkSpec(folder=tmp_path / "model", beam=1, plain_text=True))
