"""Every paper's model, with the network as its classifier."""

import json
from dataclasses import replace

import numpy as np
import pytest

from reorderlab.base.errors import UserError
from reorderlab.base.files import write_json_lines
from reorderlab.encoder.encoding import Encoder
from reorderlab.encoder.settings import EncoderSettings
from reorderlab.models.neural.vectors import FreshVectors, StoredVectors, store_vectors
from reorderlab.models.registry import NEURAL_KINDS, make_model
from reorderlab.models.training.classifier import train_classifier
from reorderlab.models.training.factors import TrainedModel
from reorderlab.text.sentence import Frame, Role, Sentence
from support.sentences import aligned, parsed
from support.tiny_encoder import write_tiny_encoder

VARIANTS = [
    *({"kind": kind} for kind in NEURAL_KINDS),
    {"kind": "tagging", "score": "both"},
    {"kind": "constituent", "side": "rightmost", "score_statuses": True},
    {"kind": "two-neighbor", "model": 1},
    {"kind": "two-neighbor", "longest_span": 1},
]


def ending_in(last):
    sentence = parsed(
        "dogs/NN/NOUN/3/nsubj often/RB/ADV/3/advmod chase/VB/VERB/0/root cats/NN/NOUN/3/obj "
        f"{last}/SYM/PUNCT/3/punct"
    )
    roles = [Role("ARG0", 0, 1), Role("ARG1", 3, 4)]
    return replace(sentence, frames=(Frame.of(2, "chase.01", roles),))


# Only the last word, which few of the papers' features see, tells the order of the others.
KEPT = ending_in("!"), aligned(5, "0-0 1-1 2-2 3-3 4-4")
REVERSED = ending_in("?"), aligned(5, "0-3 1-2 2-1 3-0 4-4")


def neural(**settings):
    small = {"encoder": None, "depth": 1, "width": 32, "epochs": 120}
    return make_model({"classifier": "neural", **small, **settings})


def train(model, folder, pairs=(KEPT, REVERSED), **options):
    pytest.importorskip("torch")
    write_json_lines(folder / "labels", [model.examples(*pair) for pair in pairs] * 5)
    paths = {"folder": folder / "classifier", "accuracy": folder / "accuracy"}
    train_classifier(model, folder / "labels", 1, **paths, **options)
    return TrainedModel(model, folder / "classifier")


@pytest.fixture(scope="module", params=VARIANTS, ids=lambda v: "-".join(map(str, v.values())))
def variant(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp("neural")
    return request.param, train(neural(**request.param), folder), folder


def score(trained, factors, derivation):
    return factors.score(derivation) @ [feature.weight for feature in trained.features]


def test_it_prefers_the_order_that_only_the_whole_sentence_tells(variant):
    settings, trained, folder = variant
    for (sentence, right), (_, wrong) in ((KEPT, REVERSED), (REVERSED, KEPT)):
        factors = trained.factors(sentence)
        assert score(trained, factors, right) > score(trained, factors, wrong)
        odds = sum(odds for _, second, odds in trained.preferences(sentence) if second < 4)
        # Those are for neighbours of one word, which these two sentences do not teach.
        if settings != {"kind": "two-neighbor"}:
            assert (odds > 0) == (sentence is KEPT[0])
    assert {row["accuracy"] for row in json.loads((folder / "accuracy").read_text())} == {100}


def test_it_keeps_the_papers_labels_features_and_oracle(variant, tmp_path):
    settings, ours, folder = variant
    papers = train(make_model({**settings, "classifier": "paper"}), tmp_path)
    assert ours.features == papers.features
    sentence, reference = REVERSED

    def seen(trained):
        (oracle,) = trained.each_factors([sentence], [reference])
        observed = trained.factors(sentence).observe(reference)
        return sorted(map(str, (o[:3] for o in observed))), list(oracle.score(reference))

    (labels, oracle), (wanted_labels, wanted_oracle) = seen(ours), seen(papers)
    assert labels == wanted_labels
    if not settings.get("score_statuses"):  # whose oracle keeps the classifier's statuses
        assert oracle == pytest.approx(wanted_oracle)
    accuracies = (json.loads((of / "accuracy").read_text()) for of in (folder, tmp_path))
    counts, wanted = ({row["part"]: row["examples"] for row in rows} for rows in accuracies)
    assert counts == wanted


def test_a_sentence_gets_the_same_factors_beside_any_others(variant):
    _, trained, _ = variant
    sentences = [KEPT[0], Sentence(()), parsed("often/RB/ADV/0/root"), REVERSED[0]]
    together = [factors.to_json() for factors in trained.each_factors(sentences)]
    assert together == [trained.factors(sentence).to_json() for sentence in sentences]
    for sentence in sentences:
        trained.factors(sentence).compile(len(sentence))


def test_a_neighbours_factor_holds_the_probabilities_that_were_trained(tmp_path):
    """The parts that the search adds up give what the network says of the whole case."""
    model = neural(kind="two-neighbor", longest_span=2, epochs=5)
    factors = train(model, tmp_path).factors(REVERSED[0])
    (reading,) = model.read(model.load(tmp_path / "classifier"), [REVERSED[0]])
    wanted = {"right": 0, "left": 0}
    for part, label, terms in model.cases(model.observed(*REVERSED)):
        scores = reading.scores(terms)[part].sum(0)
        logs = scores - np.logaddexp.reduce(scores)
        wanted[part.split()[0]] += logs[model.parts[part].index(label)]
    assert list(factors.score(REVERSED[1])[:2]) == pytest.approx(list(wanted.values()), abs=1e-4)


def test_training_reads_the_stored_vectors_and_leaves_out_sentences_without_any(tmp_path):
    write_tiny_encoder(tmp_path / "encoder")
    encoder = EncoderSettings(model=str(tmp_path / "encoder"), layer=1)
    sentences = [KEPT[0].forms, ["dogs"]]
    store_vectors(encoder, sentences, tmp_path / "vectors")
    stored = StoredVectors(tmp_path / "vectors").of(sentences[::-1])
    assert all(map(np.array_equal, stored, FreshVectors(encoder).of(sentences[::-1])))

    model = neural(kind="head-modifier", encoder=encoder)
    trained = train(model, tmp_path, vectors=tmp_path / "vectors")
    assert all(odds > 0 for *_, odds in trained.preferences(REVERSED[0]))
    (tmp_path / "vectors/vectors.float16").write_bytes(b"")
    with pytest.raises(UserError, match="damaged"):
        train(model, tmp_path, vectors=tmp_path / "vectors")


def test_a_record_opens_after_the_default_of_an_unused_setting_has_changed():
    model = make_model({"kind": "tagging", "classifier": "neural"})
    record = model.model_dump(mode="json") | {"penalties": [[0.1, 10], [0.5, 1], [2, 0.1]]}
    assert make_model(record).model_dump() == model.model_dump()


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"kind": "tagging", "classifier": "nural"}, "is `paper` or `neural`"),
        ({"kind": "constituent", "classifier": "neural", "l1": 3}, "`l1` belongs to the paper's"),
        ({"kind": "tagging", "epochs": 2}, "unknown key `epochs`"),
        ({"kind": "syntax-match", "classifier": "neural"}, "unknown key `classifier`"),
    ],
)
def test_a_setting_that_would_do_nothing_is_refused(settings, message):
    with pytest.raises(ValueError, match=message):
        make_model(settings)


@pytest.mark.parametrize("kind", NEURAL_KINDS)
def test_a_stored_model_keeps_its_classifier_and_gets_the_experiments_defaults(kind):
    encoder = EncoderSettings(layer=3)
    model = make_model({"kind": kind, "classifier": "neural"}).with_defaults(["synsets"], encoder)
    assert model.encoder == encoder and model.needs_neural_extra
    assert ("synsets" in model.layers()) == (kind == "dependency-pair")
    assert make_model(model.model_dump(mode="json")).model_dump() == model.model_dump()
    assert type(make_model(model.settings_for("labels"))) is type(model)


def test_a_systems_models_share_one_encoder_which_reads_each_batch_once(tmp_path, monkeypatch):
    write_tiny_encoder(tmp_path / "encoder")
    encoder, trained = EncoderSettings(model=str(tmp_path / "encoder"), layer=1), []
    for kind in ("head-modifier", "tagging"):
        (tmp_path / kind).mkdir()
        trained.append(train(neural(kind=kind, encoder=encoder, epochs=1), tmp_path / kind))
    read, encode = [], Encoder.encode
    monkeypatch.setattr(Encoder, "encode", lambda self, of: read.append(of) or encode(self, of))
    batches = [KEPT[0], REVERSED[0]], [REVERSED[0], KEPT[0]]
    for batch in batches:
        assert [len(list(model.each_factors(batch))) for model in trained] == [2, 2]
    assert read == [[sentence.forms for sentence in batch] for batch in batches]
