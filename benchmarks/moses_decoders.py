"""Moses and Moses2 on an exported system, each in its fastest set-up."""

import re
from pathlib import Path
from typing import NamedTuple

from benchmarks.programs import program, run
from reorderlab.base.files import stored_lines, write_lines


class Decoded(NamedTuple):
    loading: float
    seconds: float
    scores: list[float]
    peak_mb: float


def binarize(moses: Path, folder: Path) -> None:
    """Writes moses2.ini: a probing table that holds the reordering scores, and a probing KenLM."""
    ini = (folder / "moses.ini").read_text()
    run(program(moses, "build_binary"), folder / "lm.arpa", folder / "lm.probing")
    ini = ini.replace("lm.arpa", "lm.probing")
    (folder / "moses.ini").write_text(ini)

    is_chart, orientations = (folder / "rule-table").exists(), folder / "reordering-table"
    lines = stored_lines(folder / ("rule-table" if is_chart else "phrase-table"))
    options = ["--scfg"] * is_chart
    if orientations.exists():
        pairs = zip(lines, stored_lines(orientations), strict=True)
        lines = (
            f"{line} ||| ||| {{{{LexRO {reordering.split(' ||| ')[2]}}}}}"
            for line, reordering in pairs
        )
        options += ["--num-lex-scores", "6"]
        ini = re.sub(r"path=\S*reordering-table", "property-index=0", ini)
    write_lines(folder / "joined", lines)
    run(
        *[program(moses, "CreateProbingPT"), "--num-scores", 4, "--log-prob", *options],
        *["--input-pt", folder / "joined", "--output-dir", folder / "probing"],
    )
    ini = re.sub(
        r"PhraseDictionaryMemory( num-features=4.*path=)\S*", rf"ProbingPT\1{folder}/probing", ini
    )
    (folder / "moses2.ini").write_text(ini)


def decode(moses: Path, name: str, folder: Path, beam: int, threads: int) -> Decoded:
    command = [
        *[program(moses, name), "-f", folder / f"{name}.ini", "-threads", threads],
        *["-cube-pruning-pop-limit", beam, "-stack", beam, "-output-hypo-score"],
    ]
    finished = run(*command, stdin=folder / "text")
    scores = [float(line.split()[0]) for line in finished.output.splitlines()]
    if took := re.search(r"Decoding took ([\d.]+)", finished.messages):
        loaded = re.search(r"Loaded : \[([\d.]+)", finished.messages)
        loading = float(loaded[1]) if loaded else 0
        return Decoded(loading, float(took[1]) - loading, scores, finished.peak_mb)
    loading = run(*command).seconds
    return Decoded(loading, finished.seconds - loading, scores, finished.peak_mb)
