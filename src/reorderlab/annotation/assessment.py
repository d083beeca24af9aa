"""How well an experiment's annotation agrees with a treebank's, starting from its tokens."""

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Sequence
from pathlib import Path

from reorderlab.annotation.annotator import Annotator
from reorderlab.annotation.formats.conllu import read_blocks
from reorderlab.annotation.formats.penn import read_trees
from reorderlab.annotation.formats.propbank import read_frames
from reorderlab.corpus.settings import GivenAnnotation
from reorderlab.text.sentence import Constituent, Frame

Score = tuple[str, float]

# As evalb ignores them.
_PUNCTUATION_TAGS = {",", ":", "``", "''", ".", "PU"}
_VERB_TAGS = {"VERB", "AUX"}


class Overlap:
    """F1 between the true and the found items of many sentences."""

    def __init__(self) -> None:
        self._shared = self._total = 0

    def add(self, truth: Iterable[Hashable], found: Iterable[Hashable]) -> None:
        true_items, found_items = Counter(truth), Counter(found)
        self._shared += (true_items & found_items).total()
        self._total += true_items.total() + found_items.total()

    @property
    def f1(self) -> float:
        return 200 * self._shared / max(self._total, 1)


def assess_dependencies(annotator: Annotator, conllu: Path) -> Iterator[Score]:
    """Over all words, punctuation too."""
    truth = [annotator.completer.in_known_labels(block.words()) for block in read_blocks(conllu)]
    found = annotator.annotate([word.form for word in words] for words in truth)
    pairs = [
        pair for a, b in zip(truth, found, strict=True) for pair in zip(a, b.words, strict=True)
    ]
    for name, fields in {"tags": ["tag"], "UAS": ["head"], "LAS": ["head", "relation"]}.items():
        right = sum(all(getattr(a, key) == getattr(b, key) for key in fields) for a, b in pairs)
        yield name, 100 * right / max(len(pairs), 1)


def assess_trees(annotator: Annotator, trees: Path, conllu: Path | None = None) -> Iterator[Score]:
    """With `conllu`, the trees are projected from its dependencies instead of the parser's."""
    truth = list(read_trees(trees))
    found = annotator.annotate(
        (gold_sentence.forms for gold_sentence in truth), GivenAnnotation(conllu=conllu)
    )
    overlaps = {label: Overlap() for label in ("", "NP", "VP", "PP")}
    for (_, _, tree), sentence in zip(truth, found, strict=True):
        if tree:
            tags = [node.label for node in tree.walk() if not node.children]
            both = [_brackets(root, tags) for root in (tree, sentence.tree)]
            for label, overlap in overlaps.items():
                overlap.add(*([b for b in brackets if label in ("", b[0])] for brackets in both))
    origin = "from the given dependencies" if conllu else "from tokens"
    for label, overlap in overlaps.items():
        yield f"{label} bracket F1 {origin}".strip(), overlap.f1


def _brackets(tree: Constituent | None, tags: Sequence[str]) -> list[tuple[str, int, int]]:
    before = [0]
    for tag in tags:
        before.append(before[-1] + (tag not in _PUNCTUATION_TAGS))
    nodes = (node for node in (tree.walk() if tree else ()) if node.children)
    spans = ((node.label, before[node.start], before[node.end]) for node in nodes)
    return [(label, start, end) for label, start, end in spans if start < end]


def assess_roles(annotator: Annotator, roles: Path) -> Iterator[Score]:
    """An argument is right if its predicate, label and span are. Predicates are not given."""
    blocks = list(read_blocks(roles))
    predicates, arguments, of_verbs = Overlap(), Overlap(), Overlap()
    for block, found in zip(blocks, annotator.annotate(b.forms for b in blocks), strict=True):
        both = read_frames(block), found.frames
        predicates.add(*([frame.predicate for frame in frames] for frames in both))
        arguments.add(*map(_arguments, both))
        verbs = ([f for f in frames if block.rows[f.predicate][3] in _VERB_TAGS] for frames in both)
        of_verbs.add(*map(_arguments, verbs))
    yield "predicate F1", predicates.f1
    yield "argument F1", arguments.f1
    yield "argument F1 for verbs", of_verbs.f1


def _arguments(frames: Iterable[Frame]) -> list[Hashable]:
    return [(frame.predicate, role) for frame in frames for role in frame.arguments]
