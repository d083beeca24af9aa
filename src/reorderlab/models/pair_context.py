"""Features beyond Kazemi et al.'s, for the order of two words: the `context` setting.

The paper's features describe each word alone. A linear classifier needs them joined.
"""

from reorderlab.text.sentence import Constituent, Sentence

EDGE = "<s>"
# Longer distances are too rare, for one pair of tags, to be told apart.
LONGEST_DISTANCE = 5


class PairContext:
    def __init__(self, sentence: Sentence) -> None:
        self._words = sentence.words
        self._forms = [word.form.lower() for word in sentence.words]
        self._tags = [*(word.tag for word in sentence.words), EDGE]
        self._parents: dict[int, Constituent] = {}
        self._leaves: dict[int, Constituent] = {}
        for node in sentence.tree.walk() if sentence.tree else ():
            self._parents |= {id(child): node for child in node.children}
            if not node.children:
                self._leaves[node.start] = node

    def features(self, one: int, other: int) -> list[str]:
        left, right = sorted((one, other))
        forms, tags = self._forms, self._tags
        both = f"{tags[left]} {tags[right]}"
        first, second = self._words[left], self._words[right]
        kinship = (first.head == right, second.head == left, first.head == second.head)
        relations = f"{first.relation} {second.relation} {''.join(map(str, map(int, kinship)))}"
        above_left, above_right = self._apart(left, right), self._apart(right, left)
        parent = self._parents[id(above_left)]
        branches = f"{parent.label} {above_left.label} {above_right.label}"
        heads = f"{above_left.head == left:d}{above_right.head == right:d}"
        return [
            f"tags {both} {min(right - left, LONGEST_DISTANCE)}",
            f"form tag {forms[left]} {tags[right]}",
            f"tag form {tags[left]} {forms[right]}",
            f"forms {forms[left]} {forms[right]}",
            f"outside {tags[left - 1]} {both} {tags[right + 1]}",
            f"inside {tags[left + 1]} {both} {tags[right - 1]}",
            f"relations {relations}",
            f"relations tags {relations} {both}",
            f"relations left {relations} {forms[left]}",
            f"relations right {relations} {forms[right]}",
            f"relations last {relations} {forms[-1]}",
            f"branches {branches} {heads}",
            f"branches tags {branches} {both}",
            f"branches left {branches} {forms[above_left.head]}",
            f"branches right {branches} {forms[above_right.head]}",
            f"branches start {branches} {forms[above_right.start]}",
            f"branches head {branches} {forms[parent.head]}",
        ]

    def _apart(self, word: int, other: int) -> Constituent:
        """The highest node that has `word` and not `other`."""
        node = self._leaves[word]
        while not (parent := self._parents[id(node)]).start <= other < parent.end:
            node = parent
        return node
