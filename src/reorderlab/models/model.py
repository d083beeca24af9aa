"""What a reordering model provides."""

from abc import abstractmethod
from collections.abc import Collection, Hashable, Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any, ClassVar, Generic, Literal, NamedTuple, Self, TypeVar

from pydantic import NonNegativeInt, PositiveInt

from reorderlab.base.settings import Section
from reorderlab.encoder.settings import EncoderSettings
from reorderlab.models.factors.factor_set import FactorSet, Feature, Preference, Span
from reorderlab.text.derivation import Derivation
from reorderlab.text.sentence import Layer, Sentence

Example = TypeVar("Example")
Classifier = TypeVar("Classifier")


class Prediction(NamedTuple):
    part: str
    """What was predicted, for models that predict several things. Each gets its own accuracy."""
    truth: Hashable
    guess: Hashable


class Model(Section, Generic[Example, Classifier]):
    """A kind of model. Its fields are its settings in the config.

    Examples are stored as JSON between steps, so they are made of lists, tuples, strings and
    numbers; a tuple comes back as a list.
    """

    kind: str
    """The kind of model."""
    train_on: Literal["train", "gold"] = "train"
    """The part of the corpus whose links give the labels."""
    max_examples: PositiveInt = 1_000_000
    """With more examples than this, the classifier learns from a seeded sample of the sentences."""
    shuffle: NonNegativeInt | None = None
    """A control: with this seed, each factor's values go to outcomes at random."""
    oracle: bool = False
    """An upper bound, not a model: factors give 0.9 to the type that the reference has."""

    # Naming the settings that only later steps read saves the earlier ones from being rerun.
    training_settings: ClassVar[tuple[str, ...]] = ()
    factor_settings: ClassVar[tuple[str, ...]] = ()
    needs_neural_extra: ClassVar[bool] = False

    def with_defaults(self, layers: Collection[Layer], encoder: EncoderSettings) -> Self:
        """The model with those settings filled in whose default depends on the experiment."""
        return self

    def layers(self) -> tuple[Layer, ...]:
        """The annotation that the model needs besides the parse."""
        return ()

    @abstractmethod
    def examples(self, sentence: Sentence, derivation: Derivation) -> list[Example]:
        """Read the labels off an aligned sentence."""

    @abstractmethod
    def train(self, examples: Sequence[Example], folder: Path, seed: int) -> None:
        """Store a classifier in `folder` as data, never as a pickle."""

    @abstractmethod
    def load(self, folder: Path) -> Classifier: ...

    @abstractmethod
    def predictions(self, classifier: Classifier, example: Example) -> Iterator[Prediction]: ...

    @abstractmethod
    def decoder_features(self, classifier: Classifier) -> list[Feature]: ...

    @abstractmethod
    def factors(self, classifier: Classifier, sentence: Sentence) -> FactorSet:
        """A sentence without a parse is passed as one without words."""

    def batch_factors(
        self, classifier: Classifier, sentences: Sequence[Sentence]
    ) -> Iterable[FactorSet]:
        """Each sentence's `factors`, which must not depend on the others."""
        return (self.factors(classifier, sentence) for sentence in sentences)

    def labels(self, sentence: Sentence, factors: Sequence[Sequence[Span]]) -> list[str]:
        """What the analyses call each factor, given its spans. Here: the first words' tags."""
        return [" ".join(sentence.words[start].tag for start, _ in spans) for spans in factors]

    def preferences(self, classifier: Classifier, sentence: Sentence) -> Iterable[Preference]:
        """For pre-ordering: the log-odds that words keep their order, under starting weights.

        Tuned weights would say what a decoder's other features lack. Override this if the features
        are not log-probabilities, or for speed.
        """
        weights = [feature.weight for feature in self.decoder_features(classifier)]
        return self.factors(classifier, sentence).preferences(weights)

    def settings_for(self, step: Literal["labels", "training", "factors"]) -> dict[str, Any]:
        for_factors = ("shuffle", "oracle", *self.factor_settings)
        later = {
            "labels": ("max_examples", *self.training_settings, *for_factors),
            "training": for_factors,
            "factors": (),
        }
        return self.model_dump(mode="json", exclude=set(later[step]))


class BatchModel(Model[Example, Classifier]):
    """A model that is quicker on many sentences at once."""

    def __init_subclass__(cls, **options: Any) -> None:
        super().__init_subclass__(**options)
        if cls.factors is not BatchModel.factors:
            raise TypeError(f"{cls.__name__}.factors would not be used. Override `batch_factors`.")

    @abstractmethod
    def batch_factors(
        self, classifier: Classifier, sentences: Sequence[Sentence]
    ) -> Iterable[FactorSet]: ...

    def factors(self, classifier: Classifier, sentence: Sentence) -> FactorSet:
        (only,) = self.batch_factors(classifier, [sentence])
        return only


AnyModel = Model[Any, Any]
