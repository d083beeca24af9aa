import shutil

import nltk
import pytest

from reorderlab.annotation.wordnet import WordNet
from reorderlab.base.errors import UserError
from support.sentences import parsed
from support.tiny_wordnet import write_wordnet

SYNSETS = [["story", "tale"], ["floor", "story"]]
SENTENCE = parsed("Tales/NNS/NOUN/0/root story/NN/NOUN/1/dep floor/VB/VERB/1/dep of/IN/ADP/1/dep")
EXPECTED = ("story.n.01", "story.n.01", None, None)


def test_synonyms_share_their_first_sense(tmp_path):
    write_wordnet(tmp_path / "dict", SYNSETS)
    assert WordNet("dict", tmp_path).synsets(SENTENCE) == EXPECTED


@pytest.mark.parametrize("zipped", [False, True])
def test_nltks_own_data_is_found(tmp_path, monkeypatch, zipped):
    write_wordnet(tmp_path / "corpora/wordnet", SYNSETS)
    if zipped:
        shutil.make_archive(tmp_path / "corpora/wordnet", "zip", tmp_path / "corpora", "wordnet")
        shutil.rmtree(tmp_path / "corpora/wordnet")
    monkeypatch.setattr(nltk.data, "path", [str(tmp_path)])
    assert WordNet("nltk").synsets(SENTENCE) == EXPECTED


@pytest.mark.parametrize("location", ["nltk", "nowhere", "."])
def test_a_missing_wordnet_says_how_to_get_one(tmp_path, monkeypatch, location):
    monkeypatch.setattr(nltk.data, "path", [])
    with pytest.raises(UserError, match=r"nltk\.downloader wordnet.*apt install wordnet-base"):
        WordNet(location, tmp_path)
