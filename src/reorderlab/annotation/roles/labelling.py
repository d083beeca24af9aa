"""The steps that give sentences their roles, and that train the labeller."""

from collections.abc import Callable, Iterator, Sequence
from itertools import chain, tee
from pathlib import Path

from reorderlab.annotation.formats.conllu import Block, read_blocks
from reorderlab.annotation.formats.propbank import read_frames
from reorderlab.annotation.parsers.given import given_frames
from reorderlab.annotation.parsers.parse import Parse, Parser
from reorderlab.annotation.parsing import parse_lines, plain_parses
from reorderlab.annotation.roles.rules import RoleRules
from reorderlab.annotation.settings import TreeTables
from reorderlab.annotation.trees.completion import Completer
from reorderlab.base.errors import UserError
from reorderlab.base.parallel import batches
from reorderlab.base.progress import tracked
from reorderlab.base.settings import Section
from reorderlab.corpus.given_text import GivenText
from reorderlab.text.sentence import Frame, Sentence, read_sentences, write_layer
from reorderlab.text.typography import Marks, plain_words

Labeller = Callable[[Sequence[Sentence]], list[tuple[Frame, ...]]]


class LabellerSpec(Section):
    folder: Path | None = None
    """A trained labeller. Without one, rules are used."""
    table: Path | None = None

    def open(self, root: Path = Path()) -> Labeller:
        if not self.folder:
            return RoleRules(self.table and root / self.table)
        from reorderlab.annotation.roles.labeller import RoleLabeller

        return RoleLabeller(root / self.folder)


def label_roles(labeller: Labeller, parses: Path, output: Path) -> None:
    frames = chain.from_iterable(map(labeller, batches(read_sentences(parses))))
    write_layer(output, "roles", tracked(frames, "sentences with roles"))


def import_roles(path: Path, text: GivenText, output: Path) -> None:
    write_layer(output, "roles", text.kept(given_frames(path, text, text.encoding)))


def check_propbank(path: Path) -> None:
    if not sum(len(frame.arguments) for block in read_blocks(path) for frame in read_frames(block)):
        raise UserError(f"{path} has no semantic roles. They go into the columns after the tenth.")


def read_propbank(
    path: Path,
    parser: Parser | None,
    treebank: Path | None = None,
    tables: TreeTables | None = None,
    marks: Marks = (),
) -> Iterator[Sentence]:
    """Sentences with their true frames.

    They are parsed like the text to come, so that the labeller learns the parser's own labels and
    mistakes. Without a parser, the trees are the file's, or the treebank's with the same `sent_id`.
    """
    blocks, again = tee(block for block in read_blocks(path) if block.rows)
    if parser:
        parses = parse_lines(parser, (plain_words(block.forms, marks) for block in again))
    else:
        trees = {b.comments.get("sent_id"): b for b in read_blocks(treebank)} if treebank else {}
        parses = plain_parses((_own_parse(block, trees) for block in again), marks)
    completer = Completer(tables)
    for block, parse in zip(blocks, parses, strict=True):
        words = completer.in_known_labels(parse.words or ())
        yield Sentence(tuple(words), frames=read_frames(block) if words else ())


def _own_parse(block: Block, trees: dict[str | None, Block]) -> Parse:
    if not block.has_heads and not trees:
        raise block.fault(0, "this sentence has no tree. Name its trees in `annotation.treebank`")
    source = block if block.has_heads else trees.get(block.comments.get("sent_id", ""))
    fits = source and len(source.rows) == len(block.rows)
    return Parse(block.forms, source.words() if source and fits else None)
