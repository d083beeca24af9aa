import gzip
import math
from random import Random

import pytest

from reorderlab import _core
from reorderlab.base.errors import UserError
from reorderlab.base.files import stored_lines, write_lines
from reorderlab.decoding.language_model import check_arpa, compile_arpa, estimate, import_arpa

# `b c` is missing, though `b c d` needs it as a context, and so is <unk>.
PRUNED = """\
Made by some tool.
\\data\\
ngram 1=6
ngram 2=1
ngram 3=1

\\1-grams:
-99\t<s>\t-0.5
-1\t</s>
-1.1\tb\t-0.2
-1.2\tc\t-0.3
-1.3\td
-1.4\ta|b

\\2-grams:
-0.4\t<s> b\t-0.1

\\3-grams:
-0.05\tb c d

\\end\\
"""


def kenlm_model(path):
    kenlm = pytest.importorskip("kenlm", reason="KenLM does not build on Python 3.13 or later")
    return kenlm.Model(str(path))


def random_lines(seed, count):
    random = Random(seed)
    vocabulary = [f"w{number}" for number in range(200)]
    zipf = [1 / rank**1.3 for rank in range(1, 201)]
    return [
        " ".join(random.choices(vocabulary, zipf, k=random.randint(1, 9))) for _ in range(count)
    ]


def build(folder, lines, order):
    write_lines(folder / "text", lines)
    estimate([folder / "text"], order, folder / "lm.arpa")
    compile_arpa(folder / "lm.arpa", folder / "lm.bin")
    return _core.LanguageModel(folder / "lm.bin")


def entries(folder):
    rows = (line.split("\t") for line in stored_lines(folder / "lm.arpa") if "\t" in line)
    return {gram: 10 ** float(probability) for probability, gram, *_ in rows}


@pytest.mark.parametrize("order", [2, 3, 5])
def test_scores_are_kenlms(tmp_path, order):
    ours = build(tmp_path, random_lines(1, 500), order)
    oracle = kenlm_model(tmp_path / "lm.arpa")
    for line in [*random_lines(2, 100), *random_lines(1, 20), "", "never seen w1"]:
        assert ours.score(line) == pytest.approx(oracle.score(line) * math.log(10), abs=1e-4)


def test_probabilities_add_up_to_one_after_any_history(tmp_path):
    build(tmp_path, random_lines(1, 500), 4)
    oracle = kenlm_model(tmp_path / "lm.arpa")
    words = [gram for gram in entries(tmp_path) if " " not in gram and gram != "<s>"]
    for history in ["", "w0", "w0 w1 w0", "never w3"]:
        last = ([*oracle.full_scores(f"{history} {word}", eos=False)][-1][0] for word in words)
        assert sum(10**score for score in last) == pytest.approx(1, abs=1e-4)


def test_a_tiny_corpus_gets_fallback_discounts_and_a_warning(tmp_path, caplog):
    build(tmp_path, ["a b", "a"], 2)
    assert "using 0.5, 1 and 1.5" in caplog.text
    # Distinct words to the left: a 1, b 1, </s> 2. Discounts free 2 of 4, shared by four words.
    assert entries(tmp_path)["<unk>"] == pytest.approx(0.5 / 4)
    assert entries(tmp_path)["b"] == pytest.approx(0.5 / 4 + 0.5 / 4)
    assert entries(tmp_path)["a b"] == pytest.approx(0.5 / 2 + 0.5 * 0.25)


@pytest.mark.parametrize("order", [1, 12])
def test_any_order_works(tmp_path, order):
    model = build(tmp_path, ["a b c"] * 3 + ["c"], order)
    assert model.order == order
    assert model.score("a b c") > model.score("x y z")


def test_a_users_pruned_model_is_read_in_any_form(tmp_path):
    (tmp_path / "given").write_bytes(
        gzip.compress(PRUNED.replace("\n", "\r\n").encode("utf-8-sig"))
    )
    import_arpa(tmp_path / "given", None, tmp_path / "lm.arpa")
    compile_arpa(tmp_path / "lm.arpa", tmp_path / "lm.bin")
    model = _core.LanguageModel(tmp_path / "lm.bin")
    assert model.score("b c d") / math.log(10) == pytest.approx(-0.4 - (0.1 + 0.2 + 1.2) - 0.05 - 1)
    assert model.score("a&#124;b") / math.log(10) == pytest.approx(-0.5 - 1.4 - 1)
    assert model.score("x") / math.log(10) == pytest.approx(-0.5 - 100 - 1)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("\\end\\\n", "", "ends early"),
        ("\\data\\", "data", "no \\\\data"),
        ("ngram 2=1", "ngram 2=2", "line 18: there are fewer 2-grams"),
        ("-1.2\tc", "nan\tc", "line 11: `nan` is not a log probability"),
        ("b c d", "b c e", "line 19: `e` is not among the 1-grams"),
        ("\td\n", "\tc\n", "line 12: this n-gram is listed twice"),
    ],
)
def test_a_broken_arpa_file_is_named_with_its_line(tmp_path, old, new, message):
    (tmp_path / "mine.arpa").write_text(PRUNED.replace(old, new))
    with pytest.raises(UserError, match=f"mine.arpa.*{message}"):
        check_arpa(tmp_path / "mine.arpa", None)
