"""Holding a finished experiment's n-best lists against the plain scorer."""

from contextlib import chdir
from pathlib import Path

import numpy as np
import pytest

from reorderlab import _core
from reorderlab.base.files import stored_lines
from reorderlab.decoding.batch import Batch
from reorderlab.decoding.features import read_weights
from reorderlab.models.factors.storage import read_factors
from reorderlab.systems.manifest import Manifest
from reorderlab.testing import Scorer
from reorderlab.text.derivation import Derivation


def checked_dev_lists(folder, name):
    """The system's features and dev lists, once each entry has the plain scorer's values."""
    with chdir(folder):
        manifest = Manifest.find(Path(), name)
        system, text = manifest.system, Path("results/text/dev/source.txt")
        files = [Path(f"results/models/{model}/factors/dev.jsonl") for model, _ in system.models]
        features = system.stored_features(files)
        weights = read_weights(manifest.weights_of(1), features)
        tables = _core.RuleTable(system.table), _core.LanguageModel(system.language_model)
        scorer = Scorer(*tables, system.search, system.open_auxiliary_models())
        lists = Batch.read(system, text, files).search(weights, n_best=10, with_steps=True)
        rows = zip(stored_lines(text), lists, *map(read_factors, files), strict=True)
        for line, entries, *factors in rows:
            for entry in entries:
                expected = scorer.features(line.split(), Derivation.of_translation(entry), factors)
                assert entry.features == pytest.approx(expected, abs=1e-3)
                assert entry.score == pytest.approx(np.dot(expected, weights), abs=1e-3)
    return features, lists
