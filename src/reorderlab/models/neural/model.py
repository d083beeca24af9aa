"""What the models that predict with the network share: their settings, training and loading."""

import sys
from abc import abstractmethod
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Any, ClassVar, Literal, Self

from pydantic import PositiveInt, PrivateAttr, model_validator

from reorderlab.base.extras import require_neural_extra
from reorderlab.encoder.settings import EncoderSettings
from reorderlab.models.factors.factor_set import FactorSet
from reorderlab.models.model import BatchModel, Prediction
from reorderlab.models.neural.cases import Case, Cases, Parse, Parts
from reorderlab.models.neural.vectors import (
    StoredVectors,
    note_encoder,
    noted_encoder,
    shared_vectors,
    store_vectors,
)
from reorderlab.text.derivation import Derivation
from reorderlab.text.sentence import Layer, Sentence

if TYPE_CHECKING:
    from reorderlab.models.neural.network import Network, Reading

# Rarer forms are one unknown form, which the network thereby learns.
LEAST_COUNT = 2
# Rarer features would be learnt by heart. The words' vectors stand in for them.
MOST_FEATURES = 1000


def forms_of(example: Any) -> list[str]:
    parse, _ = example
    return Parse(*parse).forms


class NeuralModel(BatchModel[Any, Any]):
    """A model whose example is a sentence's `Parse`, with whatever it has `observed` there."""

    syntax: bool = True
    """Whether the LSTM sees tags, relations and arcs. Without them, it sees only the words."""
    encoder: EncoderSettings | None = EncoderSettings()
    """If not given: `alignment.encoder`. With `null`, the network learns its words' vectors."""
    depth: PositiveInt = 2
    """The layers of its bidirectional LSTM."""
    width: PositiveInt = 96
    """The size of a word's vector, and of each direction's state."""
    epochs: PositiveInt = 3
    """Passes over the training sentences."""
    max_examples: PositiveInt = 50_000
    """An example is a whole sentence. Each word's vector takes 1.5 kB on disk."""

    needs_neural_extra = True
    _stored: StoredVectors | None = PrivateAttr(None)

    @property
    @abstractmethod
    def parts(self) -> Parts: ...

    @property
    def longest_distance(self) -> int:
        """Two words that are further apart count as this far."""
        return 10

    @abstractmethod
    def observed(self, sentence: Sentence, derivation: Derivation) -> list[Any]:
        """Read the labels off an aligned sentence, with the words that each is about."""

    @abstractmethod
    def cases(self, observed: list[Any]) -> Iterable[Case]: ...

    @abstractmethod
    def read_factors(self, classifier: Any, reading: "Reading", sentence: Sentence) -> FactorSet:
        """The factors of a sentence that the network has read."""

    def with_defaults(self, layers: Collection[Layer], encoder: EncoderSettings) -> Self:
        model = super().with_defaults(layers, encoder)
        is_given = "encoder" in self.model_fields_set
        return model if is_given else model.model_copy(update={"encoder": encoder})

    def settings_for(self, step: Literal["labels", "training", "factors"]) -> dict[str, Any]:
        later = ("encoder", "depth", "width", "epochs") if step == "labels" else ()
        return {key: value for key, value in super().settings_for(step).items() if key not in later}

    def with_vectors(self, stored: StoredVectors) -> Self:
        """The model that trains and predicts without its encoder, on the stored sentences alone."""
        model = self.model_copy()
        model._stored = stored
        return model

    def examples(self, sentence: Sentence, derivation: Derivation) -> list[Any]:
        observed = self.observed(sentence, derivation)
        return [(Parse.of(sentence, self.syntax), observed)] if observed else []

    def train(self, examples: Sequence[Any], folder: Path, seed: int) -> None:
        parses = [Parse(*parse) for parse, _ in examples]
        if self.encoder and not self._stored:
            with TemporaryDirectory() as scratch:
                store_vectors(self.encoder, (p.forms for p in parses), path := Path(scratch, "of"))
                NeuralModel.train(self.with_vectors(StoredVectors(path)), examples, folder, seed)
            return
        counts = Counter(s for p in parses for row in p.symbols(not self.encoder) for s in row)
        symbols = sorted(symbol for symbol, count in counts.items() if count >= LEAST_COUNT)
        features = self._common_features(observed for _, observed in examples)
        network = self._network().Network(self._shape(), symbols, features, self._stored, seed)
        arrays = (self._as_arrays(observed, network.features) for _, observed in examples)
        network.fit(list(zip(parses, arrays, strict=True)), self.epochs, seed)
        network.save(folder)
        if self.encoder:
            note_encoder(self.encoder, folder)

    def _common_features(self, sentences: Iterable[list[Any]]) -> list[str]:
        cases = (case for observed in sentences for case in self.cases(observed))
        counts = Counter(name for case in cases for term in case.terms for name in term.features)
        return [name for name, count in counts.most_common(MOST_FEATURES) if count >= LEAST_COUNT]

    def _as_arrays(self, observed: list[Any], features: dict[str, int]) -> Cases:
        return Cases.of(list(self.cases(observed)), self.parts, features)

    def load(self, folder: Path) -> Any:
        network, encoder = self._network(), noted_encoder(folder)
        vectors = self._stored or (encoder and shared_vectors(encoder))
        return network.Network.load(self._shape(), folder, vectors)

    def network_of(self, classifier: Any) -> "Network":
        """The network within a loaded classifier, which in some models holds more."""
        network: Network = classifier
        return network

    def read(self, classifier: Any, sentences: Sequence[Sentence]) -> list["Reading"]:
        return self.network_of(classifier).read([Parse.of(s, self.syntax) for s in sentences])

    def predictions(self, classifier: Any, example: Any) -> Iterator[Prediction]:
        """Parts whose names start with the same word have one accuracy."""
        parse, observed = example
        (reading,), cases = (
            self.network_of(classifier).read([Parse(*parse)]),
            [*self.cases(observed)],
        )
        scores, end = reading.scores([term for case in cases for term in case.terms]), 0
        for part, label, terms in cases:
            end += len(terms)
            best = scores[part][end - len(terms) : end].sum(0).argmax()
            yield Prediction(part.split()[0], label, self.parts[part][best])

    def batch_factors(self, classifier: Any, sentences: Sequence[Sentence]) -> Iterator[Any]:
        for sentence, reading in zip(sentences, self.read(classifier, sentences), strict=True):
            yield self.read_factors(classifier, reading, sentence)

    def _shape(self) -> Any:
        return self._network().Shape(self.parts, self.depth, self.width, self.longest_distance)

    def _network(self) -> Any:
        """The module is imported late, so that a config can be checked without PyTorch."""
        if "torch" not in sys.modules:
            require_neural_extra(f"The network of the model `{self.kind}`")
        from reorderlab.models.neural import network

        return network


class NeuralClassifier(NeuralModel):
    """Put before a paper's model, this takes the place of its classifier."""

    classifier: Literal["neural"] = "neural"
    """Predict with the network. `make_model` takes `paper`, the default, for the paper's class."""

    unused_settings: ClassVar[tuple[str, ...]] = ()
    """The settings of the paper's own classifier."""

    @model_validator(mode="before")
    @classmethod
    def _drop_recorded_defaults(cls, given: Any) -> Any:
        """A record lists every setting, and the unused ones with the defaults of its release."""
        if isinstance(given, dict) and given.keys() >= cls.model_fields.keys() - {"classifier"}:
            return {key: value for key, value in given.items() if key not in cls.unused_settings}
        return given

    @model_validator(mode="after")
    def _refuse_unused_settings(self) -> Self:
        for key in self.unused_settings:
            if getattr(self, key) != type(self).model_fields[key].default:
                raise ValueError(f"`{key}` belongs to the paper's classifier. Leave it out")
        return self
