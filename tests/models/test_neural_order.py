from math import exp
from pathlib import Path
from types import SimpleNamespace

import pytest

from reorderlab.base.errors import UserError
from reorderlab.config.experiment import ExperimentConfig
from reorderlab.encoder.settings import EncoderSettings
from reorderlab.jobs.plan import Plan
from reorderlab.jobs.steps.systems import TrainClassifier
from reorderlab.jobs.steps.text import FetchEncoder
from reorderlab.models.neural_order import NeuralOrder
from reorderlab.text.derivation import Derivation, Link
from reorderlab.text.sentence import Sentence
from support.sentences import parsed
from support.tiny_encoder import write_tiny_encoder

pytest.importorskip("torch")
pytest.importorskip("safetensors")

# The same words, whose order in the target only the parse tells.
KEPT = parsed("a/NN/NOUN/2/nsubj b/VB/VERB/0/root c/DT/DET/2/det")
SWAPPED = parsed("a/VB/VERB/0/root b/NN/NOUN/1/obj c/DT/DET/2/det")


def linked(*targets):
    return Derivation.of_pair(3, "XY", (Link(*pair) for pair in enumerate(targets)))


def trained(folder, encoder=None, **settings):
    model = NeuralOrder(width=8, epochs=150, encoder=encoder, **settings)
    examples = model.examples(KEPT, linked(0, 1)) + model.examples(SWAPPED, linked(1, 0))
    model.train(examples * 20, folder, seed=1)
    return model, model.load(folder)


@pytest.mark.parametrize("syntax", [True, False])
def test_only_syntax_tells_the_two_orders_apart(tmp_path, syntax):
    model, classifier = trained(tmp_path, syntax=syntax)
    kept, swapped = (
        exp(model.factors(classifier, s).factors[0].table[3][0]) for s in (KEPT, SWAPPED)
    )
    if syntax:
        assert kept > 0.9 and swapped < 0.1
    else:
        assert kept == swapped == pytest.approx(0.5, abs=0.1)


def test_an_encoder_tells_orders_apart_without_a_parse_and_moves_with_its_experiment(
    tmp_path, monkeypatch
):
    kept, swapped = (
        parsed(f"a/NN/NOUN/2/dep {word}/NN/NOUN/0/root c/NN/NOUN/2/dep") for word in "bz"
    )
    write_tiny_encoder(tmp_path / "before/encoder")
    monkeypatch.chdir(tmp_path / "before")
    model = NeuralOrder(width=8, epochs=150, syntax=False, encoder={"model": "encoder", "layer": 1})
    examples = model.examples(kept, linked(0, 1)) + model.examples(swapped, linked(1, 0))
    Path("classifier").mkdir()
    model.train(examples * 20, Path("classifier"), seed=1)
    monkeypatch.chdir(tmp_path)
    classifier = model.load(Path("before").rename("after") / "classifier")
    assert not classifier.symbols
    sentences = [kept, Sentence(()), swapped]
    together = list(model.batch_factors(classifier, sentences))
    assert together == [model.factors(classifier, sentence) for sentence in sentences]
    assert exp(together[0].factors[0].table[3][0]) > 0.9
    assert exp(together[2].factors[0].table[3][0]) < 0.1
    with Path("after/encoder/config.json").open("a") as config:
        config.write("\n")
    with pytest.raises(UserError, match="encoder has changed since training"):
        model.load(Path("after/classifier"))


def test_training_opens_the_fetched_encoder_whose_input_is_the_folder(tmp_path):
    files = {"source": "text.en", "target": "text.ja"}
    config = ExperimentConfig(
        languages={"source": "en", "target": "ja"},
        corpus={"train": files, "dev": files, "tests": {"test": files}},
        models={"own": {"kind": "neural-order", "encoder": {"model": str(tmp_path)}}},
        systems={"with-own": {"reordering": ["own"]}},
    )
    step = TrainClassifier.of(Plan(config), SimpleNamespace(model="own"))
    ((_, fetched),) = step.named_files()
    assert fetched == Path(step.model.encoder.model)
    fetching = FetchEncoder.of(Plan(config), SimpleNamespace(encoder=fetched.name))
    assert [path for _, path in fetching.named_files()] == [tmp_path]


def test_models_with_one_encoder_share_the_encoded_text():
    files = {"source": "text.en", "target": "text.ja"}
    models = {
        "tags": {"kind": "tagging", "classifier": "neural", "epochs": 1},
        "lower": {"kind": "neural-order", "encoder": {"layer": 2}},
        "none": {"kind": "neural-order", "encoder": None},
    }
    plan = Plan(
        ExperimentConfig(
            languages={"source": "en", "target": "ja"},
            corpus={"train": files, "dev": files, "tests": {"test": files}},
            models=models,
            systems={"all": {"reordering": [*models, "neural-order", "tagging"]}},
        )
    ).models
    (shared,), (lower,) = plan.vectors("neural-order"), plan.vectors("lower")
    assert plan.vectors("tags") == [shared] != [lower]
    assert plan.vectors("none") == plan.vectors("tagging") == []


def test_the_encoder_is_the_aligners_unless_the_model_names_one():
    aligners = EncoderSettings(layer=3)
    assert NeuralOrder().with_defaults((), aligners).encoder == aligners
    assert NeuralOrder(encoder=None).with_defaults((), aligners).encoder is None


def test_a_pair_with_an_unlinked_word_gets_its_expected_score(tmp_path):
    model, classifier = trained(tmp_path, reach=1, syntax=False)
    factors = model.factors(classifier, KEPT)
    assert [(f.word, *f.partners) for f in factors.factors] == [(0, 1), (1, 2), (0,), (1,), (2,)]
    first_pair = type(factors)(factors.placement, 2, factors.factors[:1])
    monotone, swapped, dropped = (
        first_pair.score(d)[0] for d in (linked(0, 1), linked(1, 0), linked(0))
    )
    assert exp(monotone) + exp(swapped) == pytest.approx(1, abs=1e-3)
    assert dropped == pytest.approx(exp(monotone) * monotone + exp(swapped) * swapped, abs=1e-3)
    # The second word always had a link, and the third never.
    assert (
        factors.score(linked(0))[1]
        < factors.score(linked(0, 1))[1]
        > factors.score(linked(0, 1, 1))[1]
    )

    (tmp_path / "network.safetensors").write_bytes(b"cut")
    with pytest.raises(UserError, match="damaged"):
        model.load(tmp_path)
