"""Reading every input once, so that a broken file stops the run before a long step starts."""

import logging
from collections import deque
from collections.abc import Iterable
from pathlib import Path

from reorderlab.annotation.checks import check_resources
from reorderlab.annotation.formats.conllu import read_treebank
from reorderlab.annotation.parsers.given import given_frames, given_parses
from reorderlab.annotation.trees.head_rules import HeadRules
from reorderlab.base.errors import UserError
from reorderlab.base.files import write_json
from reorderlab.base.limits import LONGEST_SENTENCE, require_short_sentences
from reorderlab.base.progress import tracked
from reorderlab.corpus.alignment.links import read_given_links
from reorderlab.corpus.given_text import GivenText
from reorderlab.corpus.held_out import HeldOut, read_held_out
from reorderlab.corpus.parallel import read_rows
from reorderlab.corpus.preparation import read_extra_text
from reorderlab.corpus.settings import GivenAnnotation, Part, TrainingPart
from reorderlab.decoding.class_model import read_given_classes
from reorderlab.decoding.language_model import check_arpa
from reorderlab.decoding.provenance import read_genres
from reorderlab.jobs.steps.text import CheckInputs
from reorderlab.outputs.reading import read_translations
from reorderlab.text.reader import clean
from reorderlab.text.side import Side

logger = logging.getLogger(__name__)


def check_inputs(step: CheckInputs, report: Path) -> None:
    """Raise UserError for the first fault. Otherwise write each part's line counts to `report`."""
    corpus, source, language_model = step.corpus, step.source, step.language_model
    parts = {name: part for name, part in corpus.parts.items() if name not in corpus.aligned_parts}
    held_out = {name: _checked(read_held_out(part), source) for name, part in parts.items()}
    counts = _count_lines(corpus.parts.get("train"), held_out, source)
    for name, part in corpus.parts.items():
        side = source.model_copy(update={"tokenized": corpus.is_tokenized(name)})
        _check_given(part, GivenText(part, side))
    for test, path, encoding in step.translations:
        read_translations(path, encoding, held_out[f"test-{test}"], corpus.tokenized)
    _read_through(read_extra_text(language_model.extra_text, language_model.encoding, step.target))
    if language_model.arpa:
        check_arpa(language_model.arpa, language_model.encoding)
    check_resources(step.annotation)
    if step.class_model.file:
        read_given_classes(step.class_model.file, step.class_model.encoding, step.target)
    if corpus.genres:
        _read_through(read_genres(corpus.genres, corpus.parts["train"]))
    if (of_target := step.target_annotation).treebank:
        read_treebank(of_target.treebank)
    if corpus.train and of_target.parser == "given":
        HeadRules(of_target.head_rules)
        text = GivenText(corpus.parts["train"], step.target)
        given = GivenAnnotation(conllu=of_target.conllu, trees=of_target.trees)
        _read_through(given_parses(given, text, text.encoding))
    write_json(report, counts)


def _check_given(part: Part, text: GivenText) -> None:
    if isinstance(part, TrainingPart) and part.alignment:
        _read_through(read_given_links(part, part.alignment))
    if part.has_parses:
        _read_through(given_parses(part, text, text.encoding))
    if part.roles:
        _read_through(given_frames(part.roles, text, text.encoding))


def _checked(text: HeldOut, source: Side) -> HeldOut:
    if not any(s and any(r) for s, r in zip(text.sources, text.references, strict=True)):
        raise UserError(f"{text.name} has no sentence with a translation. Add some.")
    # The parser's tokeniser may find more words than the reader's did.
    words = (source.tokenize(clean(s)) if len(s) > LONGEST_SENTENCE else [] for s in text.sources)
    _read_through(require_short_sentences(words, text.name))
    return text


def _read_through(items: Iterable[object]) -> None:
    deque(items, maxlen=0)


def _count_lines(
    train: Part | None, texts: dict[str, HeldOut], source: Side
) -> dict[str, dict[str, int]]:
    held_out = {name: [source.fold_case(clean(s)) for s in t.sources] for name, t in texts.items()}
    unseen = {line for lines in held_out.values() for line in lines}
    counts = {"train": {"lines": 0}} if train else {}
    for row in tracked(read_rows(train) if train else (), "training pairs checked"):
        counts["train"]["lines"] += 1
        unseen.discard(source.fold_case(row[0]))
    for name, lines in held_out.items():
        seen = sum(line not in unseen for line in lines if line)
        counts[name] = {"lines": len(lines), "also_in_training": seen}
        if seen:
            logger.warning(
                "%d of the %d lines of %s are also in the training text, which inflates scores",
                *(seen, len(lines), texts[name].name),
            )
    return counts
