import pytest

from reorderlab.annotation.parsers.english_model import fetch_english_model


@pytest.fixture(scope="session")
def english_model(tmp_path_factory):
    folder = tmp_path_factory.mktemp("parser") / "english"
    fetch_english_model(folder)
    return folder
