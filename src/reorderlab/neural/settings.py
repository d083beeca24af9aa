"""A neural system's `network`, and where a trained one is."""

from pathlib import Path
from typing import Annotated, Literal, Self

from pydantic import Field, PositiveFloat, PositiveInt, model_validator

from reorderlab.base.settings import Section

# A network's folder is laid out like OPUS-MT's.
WEIGHTS, SOURCE_SUBWORDS, TARGET_SUBWORDS = "model.bin", "source.spm", "target.spm"
SUBWORDS_ADVICE = (
    "For OPUS-MT, convert with `ct2-transformers-converter --copy_files source.spm target.spm`. If "
    "the model has one SentencePiece file for both sides, copy it under both names."
)

Share = Annotated[float, Field(ge=0, lt=1)]


class Network(Section):
    direction: Literal["left-to-right", "right-to-left"] = "left-to-right"
    """The order in which it writes the target's words."""
    subwords: Annotated[int, Field(ge=8)] = 4000
    """The most subwords on each side. Every character of the text is one, whatever this says."""
    layers: PositiveInt = 3
    """In the encoder, and as many in the decoder."""
    width: PositiveInt = 256
    """The size of a subword's vector."""
    heads: PositiveInt = 4
    """Attention heads in each layer."""
    feed_forward: PositiveInt = 512
    """The size of each layer's hidden vector."""
    dropout: Share = 0.2
    """On the embeddings, and on what each layer adds."""
    label_smoothing: Share = 0.1
    """The share of each target's probability that is spread over all subwords."""
    learning_rate: PositiveFloat = 0.002
    """AdamW's highest rate. It rises for the first tenth of training, and then falls to 0."""
    batch_size: PositiveInt = 1200
    """About this many target subwords make one step."""
    epochs: PositiveInt = 16
    """The most passes over the training text."""
    patience: PositiveInt = 4
    """Training stops when so many checks of the dev set in a row bring no gain."""

    @model_validator(mode="after")
    def _heads_share_the_width(self) -> Self:
        if self.width % (2 * self.heads):
            raise ValueError("`width` must be a multiple of twice the number of `heads`")
        return self


class NetworkSpec(Section):
    folder: Path
    plain_text: bool = False
    """Whether it reads and writes plain text, as a user's model does, or else encoded text."""
    backwards: bool = False
    source_prefix: str | None = None
    target_prefix: str | None = None
    beam: int
