"""The few constructions into which the parsers' many labels are pooled."""

from reorderlab.text.sentence import Word

OTHER, NEARBY_WORDS = "other relations", "nearby words"
_OBLIQUE, _NOUN_PHRASE = "verb and oblique", "noun and attached phrase"
# The labels of Universal Dependencies, and of spaCy's English and Chinese models. Where two sisters
# change places, the one whose construction comes first here is taken to have moved.
_LABELS = {
    "word and adverb": "advmod neg",
    _OBLIQUE: "obl agent npadvmod",
    _NOUN_PHRASE: "nmod prep poss appos",
    "noun and modifier": "amod compound det predet nummod quantmod clf",
    "noun and relative clause": "acl relcl",
    "verb and clause": "ccomp xcomp advcl parataxis",
    "verb and auxiliary": "aux auxpass cop prt compound:prt",
    "verb and object": "obj dobj iobj dative attr acomp oprd",
    "verb and subject": "nsubj nsubjpass csubj csubjpass expl",
    "function word and phrase": "case pobj pcomp mark cc",
    "conjuncts": "conj",
}
CONSTRUCTIONS = (*_LABELS, OTHER, NEARBY_WORDS)
_NAME_OF = {label: name for name, labels in _LABELS.items() for label in labels.split()}
_PREDICATES = {"VERB", "AUX", "ADJ"}


def construction_of(head: Word, dependent: Word, language: str) -> str:
    """A subtype that has no entry of its own goes with its base label."""
    base = dependent.relation.partition(":")[0]
    # Korean's treebank has `advcl` for nouns with an adverbial case, and tags them as adverbs.
    if base == "advcl" and language == "ko" and dependent.universal_tag in ("ADV", "NOUN", "PROPN"):
        return _OBLIQUE
    if base in ("nmod", "prep") and head.universal_tag in _PREDICATES:
        return _OBLIQUE
    return _NAME_OF.get(dependent.relation) or _NAME_OF.get(base, OTHER)
