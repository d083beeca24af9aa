"""The syntactic reordering model of Li et al. (2014): the rows are the children of each tree node.

`siblings.py` has the mechanism. The features are those of the paper's Table 1; cf8 and cf9, the
translation statuses, are added there.
"""

from collections.abc import Iterator

from reorderlab.models.siblings import Pair, SiblingModel, SiblingRow
from reorderlab.text.sentence import Constituent, Sentence


def describe_pair(sentence: Sentence, parent: Constituent, index: int) -> Pair:
    left, right = parent.children[index : index + 2]
    labels = f"{left.label} {right.label}"
    left_head, right_head = sentence.words[left.head], sentence.words[right.head]
    in_parent = f"{labels} {parent.label}"
    return Pair(
        labels,
        [
            f"cf1 {in_parent}",
            *[f"cf2 {in_parent} {other.label}" for other in parent.children[:index]],
            *[f"cf3 {in_parent} {other.label}" for other in parent.children[index + 2 :]],
            f"cf4 {labels} {left_head.tag}",
            f"cf5 {labels} {left_head.form.lower()}",
            f"cf6 {labels} {right_head.tag}",
            f"cf7 {labels} {right_head.form.lower()}",
            f"cf10 {left.label} {parent.label}",
            f"cf11 {right.label} {parent.label}",
        ],
        (left.head, right.head),
    )


class ConstituentModel(SiblingModel):
    kind: str = "constituent"

    def rows(self, sentence: Sentence) -> Iterator[SiblingRow]:
        for node in sentence.tree.walk() if sentence.tree else ():
            if len(node.children) > 1:
                pairs = [describe_pair(sentence, node, i) for i in range(len(node.children) - 1)]
                yield SiblingRow([(child.start, child.end) for child in node.children], pairs)
