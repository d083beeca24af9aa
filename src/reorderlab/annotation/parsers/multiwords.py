"""Where a treebank's words are not the text's tokens: `au` is two words, and `2 500` is one."""

from collections.abc import Sequence

from reorderlab.annotation.conditions import DependencyTree
from reorderlab.annotation.parsers.parse import Parse
from reorderlab.text.sentence import Constituent, Word

Places = Sequence[range]
"""The tokens of each word."""


def parse_of_tokens(parse: Parse, split: Sequence[Sequence[str]], tokens: Sequence[str]) -> Parse:
    """The parse of `tokens`, from that of the words into which each was `split`."""
    if not parse.words:
        return parse._replace(forms=tokens)
    places = [range(token, token + 1) for token, forms in enumerate(split) for _ in forms]
    tree = parse.tree and tree_of_tokens(parse.tree, representatives(parse.words, places))
    return Parse(tokens, words_of_tokens(parse.words, places, tokens), tree)


def representatives(words: Sequence[Word], places: Places) -> list[int]:
    """The word that stands for each token: that of its words which is nearest to the root."""
    depths = DependencyTree(words).depths()
    chosen: dict[int, int] = {}
    for word in sorted(range(len(words)), key=depths.__getitem__):
        for token in places[word]:
            chosen.setdefault(token, word)
    return [chosen[token] for token in range(len(chosen))]


def words_of_tokens(words: Sequence[Word], places: Places, tokens: Sequence[str]) -> list[Word]:
    """A word's later tokens depend on its first."""
    annotated = []
    for token, position in enumerate(representatives(words, places)):
        word, first = words[position]._replace(form=tokens[token]), places[position].start
        if token != first:
            word = word._replace(head=first, relation="flat")
        elif word.head is not None:
            word = word._replace(head=places[word.head].start)
        annotated.append(word)
    return annotated


def tree_of_tokens(tree: Constituent, kept_words: Sequence[int]) -> Constituent:
    """The tree without the words that stand for no token. Its heads are left to be found."""
    token_of = {word: token for token, word in enumerate(kept_words)}
    built: list[list[Constituent]] = []
    for node in reversed(list(tree.walk())):
        if children := [child for _ in node.children for child in built.pop()]:
            built.append([Constituent.over(node.label, children, children[0].start)])
        elif not node.children and node.start in token_of:
            built.append([Constituent.leaf(node.label, token_of[node.start])])
        else:
            built.append([])
    return built[0][0]
