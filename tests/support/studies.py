"""Studies of texts and links that a test gives."""

import numpy as np

from reorderlab.annotation.paragraphs import NO_PARSER, Parses
from reorderlab.corpus.held_out import HeldOut
from reorderlab.evaluation.metrics.measuring import measure
from reorderlab.evaluation.metrics.references import References
from reorderlab.evaluation.order.linked import ERROR, LINK, WORD, Linked
from reorderlab.evaluation.order.source import Source
from reorderlab.evaluation.settings import REFERENCES, SOURCE
from reorderlab.evaluation.study import Run, Study
from reorderlab.text.paragraphs import word_spans
from reorderlab.text.sentence import Sentence
from reorderlab.text.side import Side


def linked(lines, links=None, errors=None):
    """`links` and `errors` have a list for each line."""

    def records(rows, kind):
        return rows and np.array([(n, *row) for n, own in enumerate(rows) for row in own], kind)

    words = [[(*span, span[0] == 0) for span in word_spans(line, line.split())] for line in lines]
    return Linked(records(words, WORD), records(links, LINK), records(errors, ERROR))


def scored_run(lines, references):
    wanted = References([[line] for line in references], Side(role="target", language="en"))
    return Run("output", lines, linked(lines), measure(lines, wanted))


def study(sources, systems, reference=None, parses=None, samples=300, **labels):
    """`reference` is a run. Without `parses`, each line is one sentence with no parse."""
    unparsed = Parses(NO_PARSER, [[Sentence.unparsed(line.split()).words] for line in sources])
    references = [(line,) for line in reference.lines] if reference else []
    texts = {SOURCE: linked(sources)} | ({REFERENCES: reference.linked} if reference else {})
    test, source = (
        HeldOut("source", sources, references, **labels),
        Source(parses or unparsed, "xx"),
    )
    return Study("news", test, ("xx", "xx"), source, texts, "given", systems, samples=samples)
