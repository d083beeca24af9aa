"""The word-based model of Hayashi et al. (2010), as Kazemi et al. (2017) use it for a baseline.

Every two words of the sentence are a pair, described by their forms and tags. `pairs.py` has the
mechanism.
"""

from collections.abc import Iterator

from pydantic import PositiveInt

from reorderlab.models.pairs import PairModel, WordPair
from reorderlab.text.sentence import Sentence


class WordPairModel(PairModel):
    kind: str = "word-pair"
    max_distance: PositiveInt = 100
    """Words further apart than this are no pair, which keeps a very long line affordable."""

    def word_pairs(self, sentence: Sentence) -> Iterator[WordPair]:
        words = [(word.form.lower(), word.tag) for word in sentence.words]
        for first, (form, tag) in enumerate(words):
            later = words[first + 1 : first + 1 + self.max_distance]
            for second, (other_form, other_tag) in enumerate(later, first + 1):
                features = [
                    f"lex(1) {form}",
                    f"lex(2) {other_form}",
                    f"tag(1) {tag}",
                    f"tag(2) {other_tag}",
                ]
                yield WordPair(first, second, "order", features)
