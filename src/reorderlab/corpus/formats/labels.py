"""What a file's own labels say that its texts are. A label is a column's name, a key or a tag."""

import re
import shlex
from collections.abc import Iterable
from functools import lru_cache
from typing import Literal

from reorderlab.base.errors import UserError
from reorderlab.corpus.settings import FileLanguages
from reorderlab.text.languages import language_named, primary
from reorderlab.text.reader import clean

Role = Literal["source", "target"]
ROLES: tuple[Role, Role] = ("source", "target")
Record = dict[str, list[str]]
"""One segment of a file, with its texts and ids under their labels."""

_NAMES = {
    "source": r"source|src",
    "target": r"target|tgt|trg|references?|refs?|gold|ground truth|translations?",
    "reference": r"references?|refs?|gold|ground truth",
    "output": r"(?:(?:model|system|sys|mt) ?)?(?:hyps?|hypothes[ie]s|mt|outputs?|preds?|response"
    r"|predict(?:ed|ions?)?|generat(?:ed|ion)|completion|translated(?:text)?)|machine translation",
    "text": r"text",
    "document": r"(?:x |txt |source )?doc(?:ument)? ?(?:id|name|no)?",
    "id": r"(?:custom|seg|sent|sample|example|task|record|line)? ?id|idx|index|key|line|unnamed 0|",
}
_FILLER = re.compile(r"\b(?:texts?|sentences?|segments?)\b|\(.*\)")
_MOST_LISTED = 15


def _bare(label: str) -> str:
    """The telling words of a label, such as `src` for `SRC_text`."""
    words = _FILLER.sub("", re.sub(r"[-_:]|\.$", " ", label.lower())).split()
    return " ".join(words) or ("text" if label else "")


@lru_cache(maxsize=256)
def labels_of(kind: str, labels: tuple[str, ...]) -> list[str]:
    """The labels that are a name for this kind of field, such as `mt` for an output."""
    return [label for label in labels if re.fullmatch(_NAMES[kind], _bare(label))]


@lru_cache(maxsize=256)
def labels_for(role: Role, labels: tuple[str, ...], languages: FileLanguages | None) -> list[str]:
    """The labels that name this side most closely, by its language or else by its role."""
    other = ROLES[role == "source"]
    ranks = {label: _closeness(label, role, languages) for label in labels}
    # Between `zh-Hans` and `zh-Hant`, each label fits both sides, but one of them better.
    ranks = {x: rank for x, rank in ranks.items() if rank > _closeness(x, other, languages)}
    best = [label for label, rank in ranks.items() if rank == max(ranks.values())]
    # `id` is Indonesian only where nothing else could be the text.
    others = tuple(label for label in labels if label != "id")
    if best == ["id"] and (labels_for(role, others, languages) or labels_of("text", others)):
        return labels_for(role, others, languages)
    return best


def _closeness(label: str, role: Role, languages: FileLanguages | None) -> int:
    """A rank from 0, for a label of something else, to 4 for the very one that is wanted."""
    wanted = getattr(languages, role, "")
    if wanted and label.lower().replace("_", "-") == wanted.lower().replace("_", "-"):
        return 4
    if wanted and "." not in label and (code := language_named(wanted)):
        found = language_named(label) or language_named(_bare(label))
        if found and primary(found) == primary(code):
            return 3 if found == code else 2
    return len(labels_of(role, (label,)))


def is_words(text: str) -> bool:
    """Whether it could be a sentence, and is not just a number, an id or a tag."""
    return any(map(str.isalpha, text)) and (" " in text.strip() or not text.isascii())


def unclear(name: str, problem: str, records: Iterable[Record]) -> UserError:
    """An error that offers each of a file's fields, with a sample of its text."""
    samples: dict[str, str] = {}
    for record in records:
        for label, texts in record.items():
            parent = "." in label and record.get(label.rpartition(".")[0])
            if len(texts) == 1 and texts != parent and not samples.get(label):
                samples[label] = texts[0]
    labels = [label for label in samples if label and not label.isdecimal()] or list(samples)
    labels.sort(key=lambda label: not is_words(samples[label]))
    offers = (
        f"\n  {shlex.quote(f'{name}#{label}')}: {clean(samples[label])[:60]}"
        for label in labels[:_MOST_LISTED]
    )
    advice = "If it holds several texts or systems, name one:" if labels else "Check the file."
    return UserError(f"{name} {problem}. {advice}{''.join(offers)}")
