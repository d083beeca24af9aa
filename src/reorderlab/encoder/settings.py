"""Choosing a pretrained encoder, and loading it from the hub or a folder."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from pydantic import NonNegativeInt

from reorderlab.base.errors import UserError
from reorderlab.base.extras import require_neural_extra
from reorderlab.base.settings import Section

LABSE = "sentence-transformers/LaBSE"
_PINNED_REVISIONS = {LABSE: "836121a0533e5664b21c7aacc5d22951f2b8b25b"}
ENCODER_PACKAGES = ("torch", "transformers")
# Those on its model card, and their other usual codes and scripts.
_LABSE_LANGUAGES = """
    af am ar as az be bg bn bo bs ca ceb co cs cy da de el en eo es et eu fa fi fr fy ga gd gl gu ha
    haw he hi hmn hr ht hu hy id ig is it ja jv ka kk km kn ko ku ky la lb lo lt lv mg mi mk ml mn
    mr ms mt my nb ne nl no ny or pa pl pt ro ru rw si sk sl sm sn so sq sr sr-Latn st su sv sw ta
    te tg th tk tl tr tt ug uk ur uz vi wo xh yi yo zh zh-Hant zu
"""


class EncoderSettings(Section):
    model: str = LABSE
    """A multilingual encoder like BERT: its name on the Hugging Face hub, or its folder."""
    revision: str | None = None
    """A commit of the model on the hub. The default model has a pinned one."""
    layer: NonNegativeInt = 6
    """The layer whose output is used. Those above it are never loaded."""
    quantized: bool = True
    """Multiply in 8 bits on x86 processors, which is quicker."""

    @property
    def folders(self) -> list[Path]:
        """Its folder, if it has one, so that a step which reads it is rerun when that changes."""
        folder = Path(self.model).expanduser()
        return [folder] if folder.is_dir() else []


def labse_knows(language: str) -> bool:
    return language in _LABSE_LANGUAGES.split()


def require_encoder_extra() -> None:
    require_neural_extra("A pretrained encoder", ENCODER_PACKAGES)


def load_pretrained(settings: EncoderSettings) -> tuple[Any, Any]:
    """The tokenizer, and the network up to the chosen layer."""
    require_encoder_extra()
    name = str(Path(settings.model).expanduser())
    if settings.model.startswith(("/", ".", "~")) and not Path(name).is_dir():
        raise UserError(f"{name} is no folder. Name an encoder's folder, or a model on the hub.")
    revision = settings.revision or _PINNED_REVISIONS.get(name)
    with _loading(name):
        # With no connection, the library would retry for minutes before it used its cache.
        with suppress(OSError, ValueError):
            return _load(name, settings.layer, revision=revision, local_files_only=True)
        return _load(name, settings.layer, revision=revision)


def _load(name: str, layer: int, **where: Any) -> tuple[Any, Any]:
    import torch
    from transformers import AutoConfig, AutoModel, AutoTokenizer

    where["trust_remote_code"] = False
    config = AutoConfig.from_pretrained(name, **where)
    if config.is_encoder_decoder:
        raise UserError(f"{name} has a decoder too. Name an encoder, such as {LABSE}.")
    if layer > (layers := config.num_hidden_layers):
        raise UserError(f"{name} has no layer {layer}. Choose one up to {layers}.")
    config.num_hidden_layers = layer
    tokenizer = AutoTokenizer.from_pretrained(name, add_prefix_space=True, **where)
    if len(tokenizer) <= len(tokenizer.all_special_ids):
        raise FileNotFoundError("it has no tokenizer")
    # The file is mapped, so only the embeddings of subwords that occur take up memory.
    network, report = AutoModel.from_pretrained(
        name, config=config, dtype=torch.float32, output_loading_info=True, **where
    )
    if missing := sorted(key for key in report["missing_keys"] if "pooler" not in key):
        raise UserError(f"{name} lacks weights such as `{missing[0]}`. Fetch or save it again.")
    return tokenizer, network.requires_grad_(False)


@contextmanager
def _loading(name: str) -> Iterator[None]:
    """The library would list the layers left out as faults, and its errors run to pages."""
    from safetensors import SafetensorError
    from transformers import logging

    verbosity = logging.get_verbosity()
    logging.set_verbosity_error()
    # This hides the bar for reading weights, and leaves the one for downloading them.
    hook = logging.set_tqdm_hook(lambda bar, items, named: bar(*items, **named | {"disable": True}))
    try:
        yield
    except (OSError, ValueError, SafetensorError) as error:
        raise UserError(_explain(name, error)) from error
    finally:
        logging.set_verbosity(verbosity)
        logging.set_tqdm_hook(hook)


def _explain(name: str, error: Exception) -> str:
    cause = str(error).strip().partition("\n")[0].partition(". ")[0].rstrip(".")
    if Path(name).is_dir():
        return f"Cannot load an encoder from {name}: {cause}. Name a whole Hugging Face model."
    if "couldn't connect" in cause:
        return (
            f"The encoder {name} is not on this machine, and the hub cannot be reached. "
            "Run once online, or name a folder that holds the model."
        )
    return (
        f"The encoder {name} is no folder, and the hub did not supply it ({cause}). "
        "Check the name, the revision and the connection."
    )
