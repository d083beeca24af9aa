"""A sentence as a picture: its tree, and its word links to one or more translations."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import accumulate
from typing import NamedTuple

from markupsafe import Markup

from reorderlab.evaluation.report.templating import render
from reorderlab.text.derivation import Derivation
from reorderlab.text.escaping import unescape
from reorderlab.text.sentence import Constituent, Sentence
from reorderlab.text.spacing import as_written
from reorderlab.text.width import display_width, runs_right_to_left

# In pixels. No font is at hand, so a word gets the room that a wide one would need.
COLUMN, LABEL_COLUMN, GAP, MARGIN = 8.5, 7, 14, 12
TREE_LEVEL, LINK_HEIGHT, ROW, CAPTION = 26, 56, 22, 24
MOST_STRETCH = 1.5


class Text(NamedTuple):
    x: float
    y: float
    text: str
    style: str
    language: str = ""
    color: str = ""


class Line(NamedTuple):
    x1: float
    y1: float
    x2: float
    y2: float
    color: str = ""


def draw(
    sentence: Sentence, translations: Mapping[str, Derivation], languages: tuple[str, str]
) -> Markup:
    """An SVG element. A word keeps its colour, so that the new order shows at a glance."""
    targets = {
        name: [as_written(unescape(w)) for w in pair.target] for name, pair in translations.items()
    }
    rooms = [_room(word.form, word.tag * bool(sentence.tree)) for word in sentence.words]
    target_rooms = {name: list(map(_room, words)) for name, words in targets.items()}
    captions = (LABEL_COLUMN * display_width(name) + GAP for name in translations)
    width = 2 * MARGIN + max(sum(rooms), *map(sum, target_rooms.values()), *captions)
    xs = _centres(sentence.forms, rooms, width)
    colors = [f"hsl({290 * i // max(len(xs) - 1, 1)} 75% 33%)" for i in range(len(xs))]

    shapes: list[Text | Line] = list(_tree(sentence.tree, xs)) if sentence.tree else []
    y = max((shape.y for shape in shapes if isinstance(shape, Text)), default=0) + ROW
    for name, pair in translations.items():
        below = y + LINK_HEIGHT + ROW
        target_xs = _centres(targets[name], target_rooms[name], width)
        linked = {link.target: colors[link.source] for link in reversed(pair.links)}
        for x, form, color in zip(xs, sentence.forms, colors, strict=True):
            shapes.append(Text(x, y, form, "word", languages[0], color))
        for source, target, _ in pair.links:
            shapes.append(Line(xs[source], y + 7, target_xs[target], below - 17, colors[source]))
        for index, (x, word) in enumerate(zip(target_xs, targets[name], strict=True)):
            shapes.append(Text(x, below, word, "word", languages[1], linked.get(index, "#777")))
        shapes.append(Text(width / 2, below + CAPTION, name, "caption"))
        y = below + CAPTION + 1.6 * ROW
    texts, lines = ([shape for shape in shapes if isinstance(shape, kind)] for kind in (Text, Line))
    return Markup(render("picture.svg", width=width, height=y - ROW, texts=texts, lines=lines))


def _room(word: str, tag: str = "") -> float:
    return max(COLUMN * display_width(word), LABEL_COLUMN * display_width(tag)) + GAP


def _centres(words: Sequence[str], rooms: Sequence[float], width: float) -> list[float]:
    # Rows of one width keep the links of a long, monotone sentence upright.
    stretch = min(MOST_STRETCH, (width - 2 * MARGIN) / (sum(rooms) or 1))
    rooms = [stretch * room for room in rooms]
    ends = list(accumulate(rooms, initial=(width - sum(rooms)) / 2))[1:]
    centres = [end - room / 2 for end, room in zip(ends, rooms, strict=True)]
    return [width - x for x in centres] if runs_right_to_left("".join(words)) else centres


def _tree(root: Constituent, xs: Sequence[float]) -> Iterator[Text | Line]:
    """Tags stand in one row, and each node one level above its highest child."""
    nodes = list(root.walk())
    places: dict[int, tuple[float, int]] = {}
    for node in reversed(nodes):
        children = [places[id(child)] for child in node.children]
        x = (children[0][0] + children[-1][0]) / 2 if children else xs[node.start]
        places[id(node)] = x, max((level + 1 for _, level in children), default=0)

    def point(node: Constituent) -> tuple[float, float]:
        x, level = places[id(node)]
        return x, 2 * MARGIN + TREE_LEVEL * (places[id(root)][1] - level)

    for node in nodes:
        x, y = point(node)
        yield Text(x, y, node.label, "label")
        for child_x, child_y in map(point, node.children):
            corner = y + TREE_LEVEL - 14
            yield Line(x, y + 4, child_x, corner)
            yield Line(child_x, corner, child_x, child_y - 11)
