"""A language's code is enough to get its parser."""

from itertools import product

import pytest

from reorderlab.annotation.parsers.japanese import NormalForms
from reorderlab.annotation.parsers.official_models import fetch_model
from reorderlab.annotation.settings import Annotation, TargetAnnotation
from reorderlab.base.errors import UserError
from reorderlab.base.files import write_lines
from reorderlab.jobs.annotation_plan import AnnotationPlan, TargetAnnotationPlan
from reorderlab.text.sentence import read_sentences
from reorderlab.text.side import Side
from support.experiments import reorderlab, write_config

# A pattern, and the subjects, verbs and objects that fill it.
SOURCES = {
    "de": ("{0} hat {2} {1}.", "Er Sie Anna", "gekauft gesehen gemalt", "Bücher Autos Blumen"),
    "zh": ("{0}{1}了{2}。", "他 她 老师", "买 看见 画", "书 汽车 花"),
    "ja": ("{0}は{2}を{1}ました。", "彼 彼女 先生", "買い 見 描き", "本 車 花"),
    "en": ("{0} {1} {2}.", "He She Anna", "bought saw painted", "books cars flowers"),
}


def side(language):
    return Side(role="source", language=language)


@pytest.mark.parametrize("language", ["de", "zh", "ja"])
def test_raw_text_needs_no_annotation_key(tmp_path, language):
    for code in (language, "en"):
        pattern, *slots = SOURCES[code]
        write_lines(tmp_path / code, (pattern.format(*w) for w in product(*map(str.split, slots))))
    part = {"source": language, "target": "en"}
    config = {
        "languages": part,
        "corpus": {"train": part, "dev": part, "tests": {"new": part}},
        "systems": {"pairs": {"reordering": "dependency-pair"}},
    }
    write_config(tmp_path, config)
    parses = "results/annotation/dev/source.parses"
    messages = reorderlab("run", tmp_path, parses, "--cores", 1).stderr
    assert f"downloading spaCy's {language}_core_" in messages and "do not know" not in messages
    words = next(read_sentences(tmp_path / parses)).words
    heads = {word.relation: (word.form, words[word.head or 0].form) for word in words}
    subject, verb, noun = (slot.split()[0] for slot in SOURCES[language][1:])
    assert (heads["nsubj"], heads.get("dobj") or heads["obj"]) == ((subject, verb), (noun, verb))


def test_japanese_words_get_the_forms_that_the_parser_learned():
    tokens = ["東京", "で", "パン", "を", "買い", "まし", "た", "OK"]
    assert NormalForms()(tokens) == ["東京", "で", "パン", "を", "買う", "ます", "た", "ok"]


@pytest.mark.parametrize(
    ("language", "model", "fetched"),
    [
        ("en", None, "en_core_web_sm"),
        ("no", None, "nb_core_news_md"),
        ("de", "de_core_news_lg", "de_core_news_lg"),
    ],
)
def test_either_side_gets_its_model(language, model, fetched):
    source = AnnotationPlan(Annotation(model=model), side(language))
    target = TargetAnnotationPlan(TargetAnnotation(model=model), side(language))
    folders = {str(plan.parser().folder) for plan in (source, target)}
    assert folders == {f"results/resources/{fetched}"}


def test_an_installed_package_does_not_take_the_official_models_place(tmp_path, monkeypatch):
    for name in ("en_core_web_sm", "en_own"):
        write_lines(tmp_path / f"{name}-3.7.dist-info/METADATA", [f"Name: {name}", "Version: 3.7"])
    monkeypatch.syspath_prepend(tmp_path)
    for model in (None, "en_core_web_sm"):
        parser = AnnotationPlan(Annotation(model=model), side("en")).parser()
        assert (parser.package, str(parser.folder)) == (None, "results/resources/en_core_web_sm")
    assert AnnotationPlan(Annotation(model="en_own"), side("en")).parser_version() == "3.7"


def test_a_model_that_cannot_be_fetched_gets_alternatives():
    with pytest.raises(UserError, match=r"`target_annotation.model`: .* for `tr`, only for ca, da"):
        TargetAnnotationPlan(TargetAnnotation(), side("tr")).parser()
    with pytest.raises(UserError, match="can fetch `fr_core_news_md`"):
        AnnotationPlan(Annotation(model="fr_core_news_sm"), side("fr")).parser()


def test_a_failed_download_names_the_fix_and_leaves_nothing(tmp_path, monkeypatch):
    monkeypatch.setenv("CONDA_CHANNEL_ALIAS", tmp_path.as_uri())
    with pytest.raises(UserError, match=r"Could not download .* name a folder as the parser"):
        fetch_model("en_core_web_sm", tmp_path / "model")
    package = "conda-forge/noarch/spacy-model-en_core_web_sm-3.8.0-pyhd8ed1ab_0.conda"
    write_lines(tmp_path / package, ["other content"])
    with pytest.raises(UserError, match="wrong SHA-256"):
        fetch_model("en_core_web_sm", tmp_path / "model")
    assert not (tmp_path / "model").exists()
