"""The links and findings of all translations of a test set, from the cache where it has them."""

from collections.abc import Mapping, Sequence

from reorderlab.base.cache import Cache
from reorderlab.base.digests import input_digest
from reorderlab.corpus.alignment.settings import AlignerSpec
from reorderlab.corpus.held_out import HeldOut
from reorderlab.encoder.converted import encoder_signature
from reorderlab.encoder.settings import EncoderSettings
from reorderlab.evaluation.order.linked import (
    Linked,
    packed,
    reference_texts,
    unpacked,
)
from reorderlab.evaluation.settings import REFERENCES, SOURCE
from reorderlab.outputs.findings import Finding
from reorderlab.text.side import Side

AnyAligner = EncoderSettings | AlignerSpec | None
Lines = Sequence[str]


def link_texts(
    test: HeldOut,
    outputs: Mapping[str, Lines],
    sides: tuple[Side, Side],
    aligner: AnyAligner,
    cache: Cache,
) -> dict[str, Linked]:
    """Link and check the outputs and the references. Only what the cache lacks is encoded."""
    references = reference_texts(test.references)
    texts: dict[str, tuple[Lines, Lines | None]] = {
        name: (lines, None) for name, lines in references.items()
    }
    texts |= {name: (lines, references.get(REFERENCES)) for name, lines in outputs.items()}
    trained = isinstance(aligner, AlignerSpec) and input_digest(aligner.folder)
    settings = aligner_signature(aligner), trained, [side.model_dump() for side in sides]
    context = cache.key(settings, test.sources, test.references)
    keys = {SOURCE: context} | {name: cache.key(context, text) for name, text in texts.items()}
    found = {key: unpacked(content)[""] for key in keys.values() if (content := cache.get(key))}
    new = {keys[name]: text for name, text in texts.items() if keys[name] not in found}
    if new or context not in found:
        from reorderlab.evaluation.order.linker import Linker  # its libraries are slow to import

        linked = Linker(test, *sides, aligner).link(list(new.values()))
        for key, text in zip([context, *new], linked, strict=True):
            cache.put(key, packed({"": text}))
            found[key] = text
    linked_texts = {name: found[key] for name, key in keys.items()}
    return linked_texts | {name: _as_reference(linked_texts[name]) for name in references}


def _as_reference(linked: Linked) -> Linked:
    """A reference may lack any number of lines. Those are simply not scored against it."""
    message = "The lines are blank, so nothing is scored against them."
    findings = (
        Finding(f.check, f.lines, message) if f.check == "blank" else f for f in linked.findings
    )
    return linked._replace(findings=list(findings))


def aligner_signature(aligner: AnyAligner) -> str:
    if isinstance(aligner, EncoderSettings):
        return encoder_signature(aligner)
    return f"eflomal,{aligner.symmetrization}" if aligner else "none"
