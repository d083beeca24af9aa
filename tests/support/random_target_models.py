"""Small random trees, and the class, dependency and provenance models of random text."""

from reorderlab import _core
from reorderlab.base.files import write_lines
from reorderlab.decoding.class_model import StoredClassModel, train_class_model
from reorderlab.decoding.dependency_model import StoredDependencyModel, train_dependency_model
from reorderlab.decoding.output_tree import FIXED, HEAD_ON_LEFT, HEAD_ON_RIGHT
from reorderlab.decoding.settings import ClassModel
from reorderlab.decoding.system import AuxiliaryModels
from reorderlab.text.side import Side

# Right adjoining, left adjoining and left concatenation.
GLUE_HEADS = [(FIXED, 0), (1, FIXED), (HEAD_ON_RIGHT, HEAD_ON_RIGHT)]
TARGET = Side(role="target", language="xx", tokenized=True, lowercase=False)


def random_heads(random, size, may_float=True):
    """A rule's structure. Arcs may cross."""
    order = random.sample(range(size), size)
    tops = random.randint(1, size) if may_float else 1
    heads = [FIXED if tops == 1 else random.choice([HEAD_ON_LEFT, HEAD_ON_RIGHT])] * size
    for rank in range(tops, size):
        heads[order[rank]] = random.choice(order[:rank])
    # No dependent of a row's nearest sibling lies beyond another sibling.
    outwards = list(range(size))[:: -1 if HEAD_ON_RIGHT in heads else 1]
    nearest, *others = (symbol for symbol in outwards if heads[symbol] < 0)
    beyond = outwards[outwards.index(others[0]) :] if others else []
    return random_heads(random, size) if any(heads[s] == nearest for s in beyond) else heads


def random_tree(random, size):
    """As a line of the file of target trees."""
    return " ".join(str(head + 1) for head in random_heads(random, size, may_float=False))


def random_auxiliary_models(search, random, source_words, target_words, folder):
    source, target, links, trees = (folder / f"auxiliary.{name}" for name in "stlh")
    sizes = [random.randint(1, 7) for _ in range(40)]
    for path, words in ((source, source_words), (target, target_words)):
        write_lines(path, (" ".join(random.choices(words, k=size)) for size in sizes))
    write_lines(trees, (random_tree(random, size) for size in sizes))
    write_lines(
        links, (" ".join(f"{w}-{w}" for w in range(n) if random.random() < 0.8) for n in sizes)
    )
    classes = dependencies = provenance = None
    if search.class_model:
        settings = ClassModel(classes=random.randint(2, 3), order=random.randint(2, 5))
        train_class_model([target], settings, TARGET, folder / "classes")
        classes = StoredClassModel(folder / "classes")
    if search.has_dependencies:
        train_dependency_model(target, trees, folder / "dependencies")
        dependencies = StoredDependencyModel(folder / "dependencies")
    if search.provenance:
        corpus, genres = _core.AlignedCorpus(source, target, links), [size % 2 for size in sizes]
        _core.write_provenance(corpus, genres, ["even", "odd"], folder / "provenance")
        provenance = _core.Provenance(folder / "provenance")
    return AuxiliaryModels(classes, dependencies, provenance)
