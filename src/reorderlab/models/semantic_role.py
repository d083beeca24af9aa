"""The semantic reordering model of Li et al. (2014): a row is a predicate with its arguments.

`siblings.py` has the mechanism. The features are those of the paper's Table 2; rf10 and rf11, the
translation statuses, are added there.
"""

from collections.abc import Iterator

from reorderlab.models.siblings import Pair, SiblingModel, SiblingRow
from reorderlab.text.sentence import Constituent, Frame, Layer, Role, Sentence


def constituent_of(tree: Constituent, role: Role) -> Constituent:
    """The widest node inside the role. In PropBank, but not in a parse, that is the role."""
    inside, pending = [], [tree]
    while pending:
        node = pending.pop()
        if role.start <= node.start and node.end <= role.end:
            inside.append(node)
        elif node.start < role.end and role.start < node.end:
            pending += node.children[::-1]
    return max(inside, key=lambda node: node.end - node.start)


def describe_pairs(sentence: Sentence, frame: Frame) -> Iterator[Pair]:
    predicate = sentence.words[frame.predicate].lemma.lower()
    roles = [role.label for role in frame.roles]
    assert sentence.tree
    nodes = [constituent_of(sentence.tree, role) for role in frame.roles]
    for index in range(len(roles) - 1):
        labels = f"{roles[index]} {roles[index + 1]}"
        left, right = nodes[index : index + 2]
        left_head, right_head = sentence.words[left.head], sentence.words[right.head]
        # These count both with the predicate and without it.
        general = [
            f"rf1 {labels}",
            *(f"rf2 {labels} {other}" for other in roles[:index]),
            *(f"rf3 {labels} {other}" for other in roles[index + 2 :]),
            f"rf12 {roles[index]}",
            f"rf13 {roles[index + 1]}",
        ]
        yield Pair(
            labels,
            [
                *general,
                *(f"{feature} / {predicate}" for feature in general),
                f"rf4 {labels} {left_head.tag}",
                f"rf5 {labels} {left_head.form.lower()}",
                f"rf6 {labels} {left.label}",
                f"rf7 {labels} {right_head.tag}",
                f"rf8 {labels} {right_head.form.lower()}",
                f"rf9 {labels} {right.label}",
            ],
            (left.head, right.head),
        )


class SemanticRoleModel(SiblingModel):
    kind: str = "semantic-role"

    def layers(self) -> tuple[Layer, ...]:
        return ("roles",)

    def rows(self, sentence: Sentence) -> Iterator[SiblingRow]:
        for frame in sentence.frames:
            if len(frame.roles) > 1:
                spans = [(role.start, role.end) for role in frame.roles]
                yield SiblingRow(spans, list(describe_pairs(sentence, frame)))
