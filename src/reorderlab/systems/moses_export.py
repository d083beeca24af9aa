"""Writing a baseline system so that Moses runs it."""

import math
import shutil
from collections.abc import Iterable
from contextlib import ExitStack
from pathlib import Path

from reorderlab import _core
from reorderlab.base.errors import UserError
from reorderlab.base.files import atomic_path, atomic_text, reading_stored, write_lines
from reorderlab.base.progress import tracked
from reorderlab.decoding.features import ORIENTATIONS, RULE_SCORES, read_weights
from reorderlab.decoding.moses_tables import (
    all_rules,
    phrase_table_line,
    reordering_table_line,
    rule_table_line,
)
from reorderlab.decoding.on_demand import table_for
from reorderlab.decoding.settings import LEXICALIZED
from reorderlab.decoding.system import SystemSpec
from reorderlab.systems.manifest import Manifest

_PHRASES, _REORDERING, _ARPA, _INI = "phrase-table", "reordering-table", "lm.arpa", "moses.ini"
_RULES, _GLUE = "rule-table", "glue-grammar"
# Moses takes the logarithm of these scores, so that joining counts 1.
_GLUE_RULES = [
    "<s> [X] ||| <s> [S] ||| 1 ||| 0-0",
    "[X][S] </s> [X] ||| [X][S] </s> [S] ||| 1 ||| 0-0 1-1",
    f"[X][S] [X][X] [X] ||| [X][S] [X][X] [S] ||| {math.e} ||| 0-0 1-1",
]
# Moses needs a limit for glue too. No sentence reaches this one.
_LONGEST_GLUED = 100_000


def export_system(
    folder: Path,
    name: str,
    output: Path,
    run: int = 1,
    text: Iterable[str] | None = None,
    most: int | None = None,
) -> None:
    """Write a system for Moses. `text` and `most` leave out rules, as for `all_rules`."""
    manifest = Manifest.find(folder, name)
    system = manifest.system
    if system.models:
        raise UserError(
            f"Moses does not have the model `{system.models[0][0]}`, which `{name}` uses. "
            "Export its baseline."
        )
    unsupported = {
        "a dependency model": system.dependency_model,
        "our class model": system.class_model,
        "provenance features": system.provenance,
        "a second pass by neural systems": manifest.second_pass,
    }
    if used := next((model for model, path in unsupported.items() if path), None):
        raise UserError(f"Moses does not have {used}, as `{name}` does. Export a plainer system.")
    if output.exists() and (output.is_file() or any(output.iterdir())):
        raise UserError(f"{output} is not an empty folder. Name a new one.")
    values = read_weights(folder / manifest.weights_of(run), system.features())
    weights = {feature.name: w for feature, w in zip(system.features(), values, strict=True)}

    table = system.open_rules(folder)
    if isinstance(table, _core.CorpusIndex):
        if text is None:
            raise UserError(
                f"`{name}` extracts its rules from an index, and has no table of them all. "
                "Name the text that Moses will translate, with --text."
            )
        table, text = table_for(table, [line.split() for line in text], system.search), None
    is_chart = system.search.decoder == "chart"
    formats = {_RULES: rule_table_line} if is_chart else {_PHRASES: phrase_table_line}
    if LEXICALIZED in system.search.reordering:
        formats[_REORDERING] = reordering_table_line
    arpa = (folder / system.language_model).with_suffix(".arpa")
    with ExitStack() as stack:
        files = {file: stack.enter_context(atomic_text(output / file)) for file in formats}
        for source, rule in tracked(all_rules(table, text, most), "rules written"):
            for file, line in formats.items():
                print(line(source, rule), file=files[file])
        with reading_stored(arpa):
            shutil.copyfile(arpa, stack.enter_context(atomic_path(output / _ARPA)))
    if is_chart:
        write_lines(output / _GLUE, _GLUE_RULES)
    order = _core.LanguageModel(folder / system.language_model).order
    write_lines(output / _INI, _moses_ini(system, weights, order, output.resolve()))


def _moses_ini(system: SystemSpec, weights: dict[str, float], order: int, out: Path) -> list[str]:
    # Moses cannot read a path with a space. It then has to be started in the folder.
    out = Path() if any(map(str.isspace, str(out))) else out
    search = system.search
    factors = "input-factor=0 output-factor=0"
    functions: dict[str, tuple[str, tuple[str, ...]]] = {
        "UnknownWordPenalty0": ("UnknownWordPenalty", ("unknown-penalty",)),
        "WordPenalty0": ("WordPenalty", ("word-penalty",)),
        "PhrasePenalty0": ("PhrasePenalty", ("rule-penalty",)),
        "TranslationModel0": (
            f"PhraseDictionaryMemory num-features=4 {factors} table-limit={search.table_limit} "
            f"path={out / (_RULES if search.decoder == 'chart' else _PHRASES)}",
            RULE_SCORES,
        ),
        "LM0": (f"KENLM factor=0 order={order} path={out / _ARPA}", ("language-model",)),
    }
    if LEXICALIZED in search.reordering:
        functions["LexicalReordering0"] = (
            f"LexicalReordering num-features=6 type=wbe-msd-bidirectional-fe-allff {factors} "
            f"path={out / _REORDERING}",
            ORIENTATIONS,
        )
    if search.decoder == "chart":
        glue = f"PhraseDictionaryMemory num-features=1 {factors} path={out / _GLUE}"
        functions["TranslationModel1"] = (glue, ("glue",))
        of_decoder = {
            "mapping": ["0 T 0", "1 T 1"],
            "search-algorithm": ["3"],
            "non-terminals": ["X"],
            "max-chart-span": [str(search.span_limit), str(_LONGEST_GLUED)],
        }
    else:
        functions["Distortion0"] = ("Distortion", ("distance",))
        limit = search.distortion_limit
        of_decoder = {
            "mapping": ["0 T 0"],
            "search-algorithm": ["1"],
            "distortion-limit": [str(-1 if limit is None else limit)],
        }
    sections = {
        "input-factors": ["0"],
        **of_decoder,
        "cube-pruning-pop-limit": [str(search.beam)],
        "stack": [str(search.beam)],
        "feature": [f"{line} name={name}" for name, (line, _) in functions.items()],
        "weight": [
            f"{name}= {' '.join(repr(weights[feature]) for feature in features)}"
            for name, (_, features) in functions.items()
        ],
    }
    return [line for name, lines in sections.items() for line in (f"[{name}]", *lines, "")]
