"""Writes sound files of each kind into the present folder, for the fuzzer to start from."""

from pathlib import Path

from reorderlab.decoding.extraction import extract_grammar, extract_phrases
from reorderlab.decoding.language_model import compile_arpa, estimate
from reorderlab.decoding.settings import Grammar, Phrases

TEXTS = {"source": "a b c\nb a\n", "target": "Z Y X\nY X\n", "links": "0-2 1-1 2-0\n0-0 1-1\n"}
HEADS = "3 3 0\n0 1\n"

for name, text in TEXTS.items():
    Path(name).write_text(text)
extract_phrases(*map(Path, TEXTS), Phrases(max_length=3), Path("phrases"))
extract_grammar(*map(Path, TEXTS), Grammar(min_gap_words=1), Path("grammar"))
extract_grammar(*map(Path, TEXTS), Grammar(min_gap_words=1, storage="index"), Path("index"))
Path("heads").write_text(HEADS)
for storage in ("table", "index"):
    limits = Grammar(min_gap_words=1, storage=storage)
    extract_grammar(*map(Path, TEXTS), limits, Path(f"dependency-{storage}"), trees=Path("heads"))
estimate([Path("target")], 3, Path("arpa"))
compile_arpa(Path("arpa"), Path("lm"))
Path("corpus").write_text("\f".join([*TEXTS.values(), HEADS]))

Path("inputs").mkdir(exist_ok=True)
for name, kind in {
    "arpa": b"A",
    "lm": b"L",
    "phrases": b"T",
    "grammar": b"T",
    "index": b"I",
    "dependency-table": b"T",
    "dependency-index": b"I",
    "corpus": b"C",
}.items():
    Path("inputs", name).write_bytes(kind + Path(name).read_bytes())
