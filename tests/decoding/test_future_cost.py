from random import Random

from reorderlab import _core
from reorderlab.base.files import write_lines
from reorderlab.decoding.batch import Batch
from reorderlab.decoding.extraction import extract_phrases
from reorderlab.decoding.features import system_features
from reorderlab.decoding.language_model import compile_arpa, estimate
from reorderlab.decoding.settings import Phrases, Search
from reorderlab.decoding.system import make_decoder


def translator(folder, sources):
    """Trained on sentences that keep their order, word for word. A jump's distance is free."""
    write_lines(folder / "source", (" ".join(map(str, words)) for words in sources))
    write_lines(folder / "target", (" ".join(f"t{word}" for word in words) for words in sources))
    write_lines(folder / "links", (" ".join(f"{i}-{i}" for i in range(len(s))) for s in sources))
    files = (folder / name for name in ("source", "target", "links"))
    extract_phrases(*files, Phrases(max_length=1), folder / "t")
    estimate([folder / "target"], 2, folder / "arpa")
    compile_arpa(folder / "arpa", folder / "lm")

    def translate(sentences, **settings):
        search = Search(**settings)
        table, model = _core.RuleTable(folder / "t"), _core.LanguageModel(folder / "lm")
        weights = [
            {"distance": 0, "language-model": 2}.get(feature.name, feature.weight)
            for feature in system_features(search, {})
        ]
        lines = [" ".join(map(str, words)) for words in sentences]
        batch = Batch(make_decoder(table, model, search), lines, [])
        return [best for (best,) in batch.search(weights)]

    return translate


def test_lexicalized_search_without_a_limit_leaves_no_words_behind(tmp_path):
    random = Random(1)
    sources = [random.choices(range(40), k=25) for _ in range(250)]
    # The language model, from other text, tempts the search.
    translate = translator(tmp_path, sources[50:])
    free, monotone = (
        translate(sources[:50], beam=5, distortion_limit=limit, reordering=["lexicalized"])
        for limit in (None, 0)
    )
    assert sum(a.score < b.score - 1e-3 for a, b in zip(free, monotone, strict=True)) <= 2


def test_a_narrow_search_keeps_the_full_stop_for_the_end(tmp_path):
    random = Random(1)

    def clause():
        return [*random.choices(range(40), k=5), "verb"]

    # A full stop nearly always follows the verb, but the new sentences have two verbs.
    translate = translator(tmp_path, [[*clause(), "."] for _ in range(200)])
    sources = [[*clause(), *clause(), "."] for _ in range(50)]
    found = translate(sources, beam=5, distortion_limit=None)
    assert all(best.text.endswith(" t.") for best in found)
