"""Setiawan, Zhou, Xiang and Shen (2013): Two-Neighbor Orientation Model with Cross-Boundary Global
Contexts.

Function words are anchors. Classifiers predict how the largest chunks on an anchor's right and left
are oriented to it, and relative frequencies say how far those chunks reach.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from math import log
from pathlib import Path
from typing import Annotated, Any, Literal, NamedTuple

import numpy as np
from pydantic import PositiveFloat, PositiveInt

from reorderlab.base.feature_templates import Column, TemplateScorer
from reorderlab.base.files import read_json, write_json
from reorderlab.base.linear_classifier import LinearClassifier
from reorderlab.base.settings import ONE_OR_MORE
from reorderlab.models.factors.factor_set import Feature, Table, in_pieces
from reorderlab.models.factors.neighbours import (
    FEATURES,
    MISSING,
    PART,
    SPAN,
    Anchor,
    Chunks,
    NeighbourFactors,
    Orientation,
)
from reorderlab.models.model import BatchModel, Prediction
from reorderlab.text.derivation import Derivation
from reorderlab.text.sentence import Sentence, Word

PENN_TAGS = "CC DT EX IN MD PDT POS PRP PRP$ RB RBR RBS RP TO WDT WP WP$ WRB , . :"
CHINESE_TREEBANK_TAGS = "AD AS BA CS DEC DEG DER DEV ETC LB LC MSP P PN PU SB SP VC VE"
UNIVERSAL_TAGS = "ADP ADV AUX CCONJ CONJ DET PART PRON PUNCT SCONJ"
CLOSED_CLASSES = tuple(f"{PENN_TAGS} {CHINESE_TREEBANK_TAGS} {UNIVERSAL_TAGS}".split())
# Chinese UD cuts affixes off their nouns, verbs and adjectives, and calls them particles.
AFFIX_TAGS = {"PFA", "PFN", "SFA", "SFN", "SFV"}

# Section 5's four groups, by the paper's names. A plus joins the elements of a compound.
ANCHOR_TEMPLATES = """
    slex spos sparent slex+sparent spos+sparent
    lslex rslex lspos rspos lsparent rsparent
    slex+lslex slex+rslex slex+lspos slex+rspos slex+lspos+rspos spos+lslex spos+rslex
    spos+lspos+rspos spos+sparent+lsparent spos+sparent+rsparent spos+lsparent+rsparent
    lanchorslex ranchorslex lanchorspos ranchorspos
    slex+lanchorslex slex+ranchorslex slex+lanchorslex+ranchorslex spos+lanchorspos+ranchorspos
"""
TARGET_TEMPLATES = "tlex tlex+slex tlex+spos"
SPAN_TEMPLATES = """
    int_slex ext_slex int_spos ext_spos spos+int_spos spos+ext_spos slex+int_spos slex+ext_spos
    spos+int_spos+ext_spos
"""
ORIENTATIONS = list(Orientation.__members__)
# In the order of a part's rows.
CLASSIFIERS = ["right", *(f"left-{name}" for name in [*ORIENTATIONS, "none"])]
# The score of an orientation that a classifier never saw.
UNSEEN = -10
EDGE = "<s>"
EDGE_WORD = Word(EDGE, EDGE, EDGE, EDGE, None, EDGE)

Elements = dict[str, str]
Side = tuple[str, Elements] | None
"""A neighbour's orientation, and the words at its far end."""
Example = tuple[Elements, Side, Side]
"""The anchor, its left neighbour and its right one."""


def _templates(text: str) -> list[tuple[str, str]]:
    return [(name, "{" + name.replace("+", "} {") + "}") for name in text.split()]


_ANCHOR, _TARGET, _SPAN = map(_templates, (ANCHOR_TEMPLATES, TARGET_TEMPLATES, SPAN_TEMPLATES))


def _filled(templates: list[tuple[str, str]], elements: Elements, prefix: str = "") -> list[str]:
    return [f"{prefix}{name} {pattern.format_map(elements)}" for name, pattern in templates]


def _describe(sentence: Sentence, name: str, word: int) -> Elements:
    token = sentence.words[word] if 0 <= word < len(sentence.words) else EDGE_WORD
    return {f"{name}slex": token.form.lower(), f"{name}spos": token.tag}


class SpanModel:
    """P(the tags at a span's far end | the anchor's tag, the orientation), for one side."""

    def __init__(self, counts: dict[str, dict[str, int]]) -> None:
        self._counts = counts
        self._totals = {context: sum(seen.values()) for context, seen in counts.items()}
        self._anywhere = sum(map(Counter, counts.values()), Counter[str]())
        self._mass = self._anywhere.total() + len(self._anywhere) + 1
        self.of_orientations = cache(self._of_orientations)

    @staticmethod
    def event(anchor: Elements, orientation: str, end: Elements) -> tuple[str, str]:
        return f"{anchor['spos']} {orientation}", f"{end['int_spos']} {end['ext_spos']}"

    def _of_orientations(self, tag: str, inside: str, outside: str) -> list[float]:
        anchor, end = {"spos": tag}, {"int_spos": inside, "ext_spos": outside}
        return [self.log_probability(*self.event(anchor, name, end)) for name in ORIENTATIONS]

    def log_probability(self, context: str, tags: str) -> float:
        """Witten-Bell smoothing, towards the tags' frequency in any context."""
        seen = self._counts.get(context, {})
        kinds, overall = len(seen) or 1, (self._anywhere[tags] + 1) / self._mass
        return log((seen.get(tags, 0) + kinds * overall) / (self._totals.get(context, 0) + kinds))


class Trained(NamedTuple):
    classifiers: dict[str, LinearClassifier]
    together: TemplateScorer
    """The same, side by side: a label for each cell of a part."""
    biases: Table
    translations: dict[str, list[str]]
    spans: dict[str, SpanModel]


class TwoNeighbor(BatchModel[Example, Trained]):
    kind: str = "two-neighbor"
    model: Literal[1, 2, 3, 4] = 4
    """1: each side alone. 2: left given right. 3: and given the spans. 4: the spans are scored."""
    anchor_tags: Annotated[tuple[str, ...], ONE_OR_MORE] | None = None
    """Treebank or universal tags. If not given: the closed classes and adverbs, less affixes."""
    count_missing: bool = True
    """Whether a feature counts the sides of anchors that have words, but no neighbour."""
    longest_span: PositiveInt = 20
    """A neighbour that reaches further from its anchor counts as reaching the sentence's edge."""
    translations: PositiveInt = 8
    """How many of an anchor's commonest target words the classifiers tell apart."""
    l1: PositiveFloat = 1
    """The L1 penalty."""
    max_examples: PositiveInt = 300_000
    """An example is an anchor, with about sixty features."""

    training_settings = ("model", "translations", "l1")
    factor_settings = ("count_missing",)

    def _is_anchor(self, word: Word) -> bool:
        if self.anchor_tags:
            return word.tag in self.anchor_tags or word.universal_tag in self.anchor_tags
        is_closed = word.tag in CLOSED_CLASSES or word.universal_tag in CLOSED_CLASSES
        # `SP` is a particle in Chinese, but a name in Italian.
        return is_closed and word.tag not in AFFIX_TAGS and word.universal_tag != "PROPN"

    def anchors(self, sentence: Sentence) -> dict[int, Elements]:
        found = [i for i, word in enumerate(sentence.words) if self._is_anchor(word)]
        nodes = sentence.tree.walk() if sentence.tree else ()
        parents = {c.start: node.label for node in nodes for c in node.children if not c.children}
        around = zip([-1, *found], found, [*found[1:], -1], strict=False)
        return {
            word: {
                **_describe(sentence, "", word),
                **_describe(sentence, "l", word - 1),
                **_describe(sentence, "r", word + 1),
                **_describe(sentence, "lanchor", before),
                **_describe(sentence, "ranchor", after),
                "sparent": parents.get(word, EDGE),
                "lsparent": parents.get(word - 1, EDGE),
                "rsparent": parents.get(word + 1, EDGE),
            }
            for before, word, after in around
        }

    def far_end(self, sentence: Sentence, anchor: int, end: int) -> int:
        if abs(end - anchor) > self.longest_span:
            return len(sentence) - 1 if end > anchor else 0
        return end

    def located_examples(
        self, sentence: Sentence, derivation: Derivation
    ) -> Iterator[tuple[tuple[int, int | None, int | None], Example]]:
        """Each example, after the positions of its anchor and of its neighbours' far ends."""
        chunks = Chunks(derivation.links)

        def side(anchor: int, step: int) -> tuple[int | None, Side]:
            if (found := chunks.neighbour(anchor, on_left=step < 0)) is None:
                return None, None
            end = self.far_end(sentence, anchor, found.source[0 if step < 0 else -1])
            words = _describe(sentence, "int_", end) | _describe(sentence, "ext_", end + step)
            return end, (found.orientation.name, words)

        for word, elements in self.anchors(sentence).items():
            if chunks.is_chunk(word):
                (left_end, left), (right_end, right) = side(word, -1), side(word, 1)
                anchor = elements | {"tlex": derivation.target[chunks.targets[word][0]]}
                yield (word, left_end, right_end), (anchor, left, right)

    def examples(self, sentence: Sentence, derivation: Derivation) -> list[Example]:
        return [example for _, example in self.located_examples(sentence, derivation)]

    def _end_features(self, side: str, anchor: Elements, end: Elements) -> list[str]:
        return _filled(_SPAN, anchor | end, f"{side} ") if self.model >= 3 else []

    def _cases(
        self, example: Example, translations: dict[str, list[str]]
    ) -> Iterator[tuple[str, list[str], str]]:
        """For each neighbour: its classifier, its features and its orientation."""
        anchor, left, right = example
        features = _filled(_ANCHOR, anchor)
        if anchor["tlex"] in translations.get(anchor["slex"], ()):
            features += _filled(_TARGET, anchor)
        if right:
            features += self._end_features("right", anchor, right[1])
            yield "right", features, right[0]
        if left:
            name = f"left-{right[0] if right else 'none'}" if self.model > 1 else "left"
            yield name, features + self._end_features("left", anchor, left[1]), left[0]

    def count(self, examples: Sequence[Example]) -> dict[str, Any]:
        """Each anchor's commonest translations, and the spans' counts."""
        seen: dict[str, Counter[str]] = defaultdict(Counter)
        spans: dict[str, dict[str, Counter[str]]] = {
            side: defaultdict(Counter) for side in ("left", "right")
        }
        for anchor, *sides in examples:
            seen[anchor["slex"]][anchor["tlex"]] += 1
            for counts, side in zip(spans.values(), sides, strict=True):
                if side:
                    context, tags = SpanModel.event(anchor, *side)
                    counts[context][tags] += 1
        translations = {
            word: [target for target, count in targets.most_common(self.translations) if count > 1]
            for word, targets in seen.items()
        }
        return {"translations": translations, "spans": spans}

    def train(self, examples: Sequence[Example], folder: Path, seed: int) -> None:
        counts, cases = self.count(examples), defaultdict(list)
        for example in examples:
            for name, *case in self._cases(example, counts["translations"]):
                cases[name].append(case)
        for name, of_classifier in cases.items():
            features, labels = zip(*of_classifier, strict=True)
            LinearClassifier.train_sparse(features, labels, l1=self.l1).save(folder / name)
        write_json(folder / "counts.json", {"classifiers": sorted(cases), **counts})

    def load(self, folder: Path) -> Trained:
        stored = read_json(folder / "counts.json")
        classifiers = {name: LinearClassifier.load(folder / name) for name in stored["classifiers"]}
        names = [name if self.model > 1 else name.partition("-")[0] for name in CLASSIFIERS]
        together = LinearClassifier.side_by_side(
            [*map(classifiers.get, names), None], ORIENTATIONS, UNSEEN
        )
        return Trained(
            classifiers,
            TemplateScorer(together),
            together.biases,
            stored["translations"],
            {side: SpanModel(counts) for side, counts in stored["spans"].items()},
        )

    def predictions(self, classifier: Trained, example: Example) -> Iterator[Prediction]:
        for name, features, orientation in self._cases(example, classifier.translations):
            trained = classifier.classifiers.get(name)
            yield Prediction(
                name.partition("-")[0], orientation, trained and trained.best_label(features)
            )

    def decoder_features(self, classifier: Trained) -> list[Feature]:
        of_spans = [0.03, 0.03] if self.model == 4 else []
        weights = [0.15, 0.15, -0.15, -0.15, *of_spans]
        missing = [Feature(MISSING, -0.15)] if self.count_missing else []
        return [*map(Feature, FEATURES, weights), *missing]

    def batch_factors(
        self, classifier: Trained, sentences: Sequence[Sentence]
    ) -> Iterator[NeighbourFactors]:
        found = list(map(self.anchors, sentences))
        anchors = [elements for of_sentence in found for elements in of_sentence.values()]
        columns = {
            name: classifier.together.column(anchor[name] for anchor in anchors)
            for name in ANCHOR_TEMPLATES.split()
            if "+" not in name
        }
        targets = [classifier.translations.get(anchor["slex"], []) for anchor in anchors]
        ends = (self._ends(classifier, sentences, found, columns, s) for s in ("left", "right"))
        tables = zip(targets, _parts(classifier, columns, targets), *ends, strict=True)
        count = len(self.decoder_features(classifier))
        for of_sentence in found:
            filled = [Anchor(word, *next(tables)) for word in of_sentence]
            yield NeighbourFactors(count, filled, self.count_missing)

    def _ends(
        self,
        trained: Trained,
        sentences: Sequence[Sentence],
        anchors: Sequence[dict[int, Elements]],
        columns: dict[str, Column],
        side: str,
    ) -> Iterator[Table]:
        """For each anchor, a part for each distance. All sentences stand in one row."""
        step, words, places = -1 if side == "left" else 1, [EDGE_WORD] * 2, []
        for sentence, found in zip(sentences, anchors, strict=True):
            edge = len(words) + (0 if side == "left" else len(sentence) - 1)
            places += [(len(words) + word, edge) for word in found]
            words += [*sentence.words, EDGE_WORD, EDGE_WORD]
        at, edges = np.array(places, int).reshape(-1, 2).T
        counts = abs(edges - at).clip(1, self.longest_span + 1 if self.model >= 3 else 1)
        anchor = np.arange(len(at)).repeat(counts)
        distance = np.arange(len(anchor)) - (counts.cumsum() - counts)[anchor] + 1
        inside = np.where(distance > self.longest_span, edges[anchor], at[anchor] + step * distance)
        forms = trained.together.column(word.form.lower() for word in words)
        tags = trained.together.column(word.tag for word in words)
        of_ends = {name: columns[name][anchor] for name in ("slex", "spos")}
        for name, positions in (("int_", inside), ("ext_", inside + step)):
            of_ends |= {f"{name}slex": forms[positions], f"{name}spos": tags[positions]}
        templates = SPAN_TEMPLATES.split() if self.model >= 3 else []
        parts = trained.together.scores(templates, of_ends, f"{side} ").reshape(-1, *PART)
        if self.model == 4 and len(parts):
            names, numbers = np.unique([word.tag for word in words], return_inverse=True)
            events = numbers[[at[anchor], inside, inside + step]]
            keys = np.ravel_multi_index(events, [len(names)] * 3)
            _, first, alike = np.unique(keys, return_index=True, return_inverse=True)
            scores = map(trained.spans[side].of_orientations, *names[events[:, first]].tolist())
            parts[:, SPAN] = np.array(list(scores), np.float32)[alike]
        return in_pieces(parts, counts.tolist())


def _parts(
    trained: Trained, columns: dict[str, Column], targets: Sequence[Sequence[str]]
) -> Iterator[Table]:
    """For each anchor, a part for each of its translations, and one for any other."""
    counts = [len(known) + 1 for known in targets]
    anchor = np.arange(len(targets)).repeat(counts)
    of_targets = {name: columns[name][anchor] for name in ("slex", "spos")}
    of_targets["tlex"] = trained.together.column(t for known in targets for t in (*known, " "))
    parts = trained.together.scores(TARGET_TEMPLATES.split(), of_targets)
    parts += trained.together.scores(ANCHOR_TEMPLATES.split(), columns)[anchor]
    return in_pieces((parts + trained.biases).reshape(-1, *PART), counts)
