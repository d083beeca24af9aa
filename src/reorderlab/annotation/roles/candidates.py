"""What the trained labeller chooses from, and the features that it chooses by."""

from collections.abc import Iterator
from typing import NamedTuple

from reorderlab.annotation.roles.spans import SpannedTree

# An argument hangs from the predicate, or from one of this many words above it.
HIGHEST_ANCESTOR = 4
_UNINFORMATIVE = {"punct", "cc", "det", "advmod", "amod"}


class Candidate(NamedTuple):
    start: int
    end: int
    features: list[str]


def predicate_features(tree: SpannedTree, word: int) -> list[str]:
    token = tree.words[word]
    before = tree.words[word - 1].form.lower() if word else "^"
    after = tree.words[word + 1].tag if word + 1 < len(tree.words) else "$"
    lemma, tag, relation = token.lemma.lower(), token.tag, token.relation
    return [
        *(f"l {lemma}", f"t {tag}", f"r {relation}", f"tr {tag} {relation}"),
        *(f"lu {lemma} {token.universal_tag}", f"lr {lemma} {relation}", f"s {lemma[-3:]} {tag}"),
        *(f"b {before} {tag}", f"a {after} {tag}", f"la {lemma} {after}"),
        *(
            f"d {tree.words[other].relation} {token.universal_tag}"
            for other in tree.dependents[word]
        ),
    ]


def candidates(tree: SpannedTree, predicate: int) -> Iterator[Candidate]:
    """The phrases beside the way from the predicate to the root (Xue and Palmer 2004)."""
    describe = _Describer(tree, predicate)
    seen: set[tuple[int, int]] = set()
    for word, span, path in _phrases(tree, predicate):
        if span not in seen and not span[0] <= predicate < span[1]:
            seen.add(span)
            yield Candidate(*span, describe(word, span, path))


def _phrases(tree: SpannedTree, predicate: int) -> Iterator[tuple[int, tuple[int, int], str]]:
    path, below, word = "", None, predicate
    for _ in range(HIGHEST_ANCESTOR + 1):
        if below is not None:
            yield word, tree.bare_phrase(word, below), f"{path}bare"
            yield word, tree.phrase_without(word, below), f"{path}cut"
        for other in tree.dependents[word]:
            if other != below and (relation := tree.words[other].relation) != "punct":
                yield other, tree.phrase(other), path + relation
                # In `told him to go`, parsers often take `him` for the subject of `go`.
                if below is None and relation in ("ccomp", "xcomp", "oprd"):
                    for subject in tree.dependents[other]:
                        if "nsubj" in tree.relations[subject]:
                            yield subject, tree.phrase(subject), f"{relation}>nsubj"
                            yield other, tree.phrase_without(other, subject), f"{relation}>cut"
        if (head := tree.words[word].head) is None:
            return
        path, below, word = f"{path}{tree.words[word].relation}<", word, head


class _Describer:
    def __init__(self, tree: SpannedTree, predicate: int) -> None:
        self._tree, self._predicate = tree, predicate
        token = tree.words[predicate]
        self._lemma, self._tag, self._class = token.lemma.lower(), token.tag, token.universal_tag
        relations = (tree.words[other].relation for other in tree.dependents[predicate])
        self._frame = ",".join(dict.fromkeys(r for r in relations if r not in _UNINFORMATIVE))
        present = tree.dependent_relations[predicate]
        passive = any("pass" in relation for relation in present)
        self._voice = f"{passive:d}{'nsubj' in present:d}{bool(present & {'obj', 'dobj'}):d}"

    def __call__(self, word: int, span: tuple[int, int], path: str) -> list[str]:
        tree, (start, end), verb = self._tree, span, self._lemma
        words, token = tree.words, tree.words[word]
        side = "L" if end <= self._predicate else "R"
        gap = self._predicate - end if side == "L" else start - self._predicate - 1
        content = next(
            (words[d] for d in tree.dependents[word] if words[d].relation == "pobj"), token
        )
        head, marker, noun = token.lemma.lower(), tree.marker(word), content.lemma.lower()
        first, last = words[start].form.lower(), words[end - 1]
        before = words[start - 1].tag if start else "^"
        after = words[end].tag if end < len(words) else "$"
        above = words[token.head].lemma.lower() if token.head is not None else "^"
        place = f"{path} {side}"
        return [
            *(f"p {place}", f"pc {place} {self._class}", f"pt {place} {self._tag} {self._voice}"),
            *(
                f"pv {place} {verb}",
                f"pvv {place} {verb} {self._voice}",
                f"pf {place} {self._frame}",
            ),
            *(f"ph {place} {head}", f"pg {place} {token.tag}", f"pm {place} {marker}"),
            *(
                f"pa {place} {above}",
                f"pd {place} {min(gap, 5)}",
                f"pn {place} {content.tag} {marker}",
            ),
            *(f"h {head}", f"n {noun}", f"mn {marker} {noun}", f"s {head[-2:]} {token.tag}"),
            *(
                f"v {verb} {side}",
                f"vm {verb} {marker}",
                f"vn {verb} {noun}",
                f"vg {verb} {token.tag} {side}",
            ),
            *(
                f"f {first}",
                f"fr {first} {token.relation}",
                f"vf {verb} {first}",
                f"l {last.form.lower()}",
            ),
            *(f"ba {before} {token.relation} {after}", f"le {last.tag} {after}"),
            f"w {min(end - start, 8)} {token.relation} {self._class}",
        ]
