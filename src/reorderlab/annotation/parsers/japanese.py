"""spaCy's Japanese models learned from Sudachi's normal forms. UniDic's lemmas are close."""

from collections.abc import Sequence
from itertools import accumulate

from reorderlab.base.errors import UserError

# Columns of a UniDic entry.
_SUBCLASS, _LEMMA = 1, 7
# The lemma of a name is its reading.
_NAME = "固有名詞"


class NormalForms:
    def __init__(self) -> None:
        try:
            import unidic_lite
            from fugashi import GenericTagger
        except ImportError:
            raise UserError(
                "spaCy's Japanese parser needs a dictionary. In reorderlab's folder, run "
                "`pip install '.[ja]'`."
            ) from None
        self._tagger = GenericTagger(f'-r /dev/null -d "{unidic_lite.DICDIR}"')

    def __call__(self, tokens: Sequence[str]) -> list[str]:
        """A token that is no word of the dictionary's keeps its form."""
        lemmas, end = {}, 0
        for word in self._tagger("".join(tokens)):
            end += len(word.surface)
            if len(word.feature) > _LEMMA and word.feature[_SUBCLASS] != _NAME:
                # A loanword's lemma ends in its origin, as in `パン-pao`.
                lemmas[end, word.surface] = word.feature[_LEMMA].partition("-")[0]
        places = zip(accumulate(map(len, tokens)), tokens, strict=True)
        return [lemmas.get((end, token)) or token.lower() for end, token in places]
