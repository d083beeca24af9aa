from random import Random

from reorderlab import _core
from reorderlab.base.files import write_lines
from reorderlab.decoding.batch import Batch
from reorderlab.decoding.extraction import extract_phrases
from reorderlab.decoding.features import system_features
from reorderlab.decoding.language_model import compile_arpa, estimate
from reorderlab.decoding.settings import Phrases, Search
from reorderlab.decoding.system import make_decoder


def test_lexicalized_search_without_a_limit_leaves_no_words_behind(tmp_path):
    random = Random(1)
    sources = [random.choices(range(40), k=25) for _ in range(250)]
    # Training keeps the order, and the language model, from other text, tempts the search.
    targets = [[f"t{word}" for word in source] for source in sources]
    lines = [" ".join(map(str, source)) for source in sources]
    write_lines(tmp_path / "source", lines[50:])
    write_lines(tmp_path / "target", map(" ".join, targets[50:]))
    write_lines(tmp_path / "links", [" ".join(f"{i}-{i}" for i in range(25))] * 200)
    extract_phrases(
        *(tmp_path / name for name in ("source", "target", "links")),
        Phrases(max_length=1),
        tmp_path / "t",
    )
    estimate([tmp_path / "target"], 2, tmp_path / "arpa")
    compile_arpa(tmp_path / "arpa", tmp_path / "lm")

    def scores(limit):
        search = Search(beam=5, distortion_limit=limit, reordering=["lexicalized"])
        table, model = _core.RuleTable(tmp_path / "t"), _core.LanguageModel(tmp_path / "lm")
        weights = [
            {"distance": 0, "language-model": 2}.get(feature.name, feature.weight)
            for feature in system_features(search, {})
        ]
        batch = Batch(make_decoder(table, model, search), lines[:50], [])
        return [best.score for (best,) in batch.search(weights)]

    pairs = zip(scores(None), scores(0), strict=True)
    assert sum(free < monotone - 1e-3 for free, monotone in pairs) <= 2
