import numpy as np
import pytest

from reorderlab.base.errors import UserError
from reorderlab.encoder.encoding import Encoder
from reorderlab.encoder.settings import EncoderSettings
from reorderlab.evaluation.order_errors import finder
from reorderlab.evaluation.order_errors.classifier import Classifier, forward, layer_shapes
from reorderlab.evaluation.order_errors.finder import ErrorFinder, Line, fits
from support.tiny_encoder import write_tiny_encoder


def zeros(size, width):
    weights = {name: np.zeros(s, np.float32) for name, s in layer_shapes(size, width).items()}
    return weights | {f"{name}_bias": own[:, 0].copy() for name, own in weights.items()}


def tiny_settings(folder, seed=1, **settings):
    return EncoderSettings(model=str(write_tiny_encoder(folder, seed=seed)), layer=2, **settings)


def find(error_finder, encoder, *rows):
    """Each row is an output and its references."""
    words = [[text.split() for text in row] for row in rows]
    lines = [list(map(Line, own, encoder.encode(own))) for own in words]
    return error_finder.find([(output, references) for output, *references in lines])


def test_the_network_reads_neighbours_within_their_own_line():
    weights = zeros(size=1, width=1)
    weights["input"][:] = weights["output"][:] = 1
    weights["context0"][:] = [-1, 0, 1]  # adds the next word less the last, if that is positive
    vectors = np.array([[1], [2], [7], [20], [10]], np.float32)
    odds = forward(weights, vectors, [3, 2], np.einsum)
    assert odds[:, 0].tolist() == [1 + 1, 2 + 6, 7 + 5, 20, 10]


def test_a_stored_classifier_finds_a_swap(tmp_path):
    encoder = Encoder(tiny_settings(tmp_path / "encoder"))
    weights = zeros(encoder.size, 2)
    weights["output_bias"][:] = [-1.5, -1.5, -1.5, -40]
    Classifier.of(weights, encoder).write(tmp_path / "own.npz")
    own = ErrorFinder(encoder, Classifier.read(tmp_path / "own.npz"))
    rows = [("a d e b c f", "a b c d e f"), ("a b c", "a c b", "a b c"), ("", "a b")]
    swapped, as_in_a_reference, empty = find(own, encoder, *rows)
    assert swapped == [(range(1, 3), range(3, 5), pytest.approx(0.5))]
    assert as_in_a_reference == empty == []


def test_an_encoder_is_known_by_its_vectors(tmp_path, monkeypatch):
    classifier = Classifier.of({}, Encoder(tiny_settings(tmp_path / "first")))
    monkeypatch.setattr(finder.Classifier, "read", lambda: classifier)
    assert fits(Encoder(tiny_settings(tmp_path / "copy", quantized=False)))
    assert not fits(Encoder(tiny_settings(tmp_path / "other", seed=2)))


def test_the_shipped_classifier_refuses_another_encoder(tmp_path):
    settings = tiny_settings(tmp_path)
    assert not fits(Encoder(settings))
    with pytest.raises(UserError, match="needs the encoder sentence-transformers/LaBSE"):
        ErrorFinder(Encoder(settings))


def test_the_shipped_classifier_tells_a_wrong_order_from_a_good_one(labse):
    encoder = Encoder(labse)
    reference = "Gestern hat meine Schwester ein rotes Fahrrad gekauft ."
    outputs = [
        "Gestern hat meine Schwester ein Fahrrad rotes gekauft .",
        "Meine Schwester hat gestern ein rotes Fahrrad gekauft .",
        "Gestern hat meine Schwester rotes Fahrrad gekauft .",
        "Gestern hat meine Wolke ein rotes Fahrrad gekauft .",
    ]
    rows = [(output, reference) for output in outputs]
    found = find(ErrorFinder(encoder), encoder, *rows)
    likely = [[error[:2] for error in errors if error.probability > 0.5] for errors in found]
    assert fits(Encoder(labse))
    assert likely == [[(range(5, 6), range(6, 7))], [], [], []]
    assert find(ErrorFinder(encoder), encoder, rows[0]) == found[:1]
