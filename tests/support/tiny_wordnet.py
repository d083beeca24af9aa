"""A WordNet folder with a few nouns. Like Debian's, it has no `lexnames`."""


def write_wordnet(folder, synsets):
    """`synsets` lists each synset's words. A word's senses are in the order of the list."""
    folder.mkdir(parents=True)
    for kind in ("noun", "verb", "adj", "adv"):
        for name in (f"data.{kind}", f"index.{kind}", f"{kind}.exc"):
            (folder / name).touch()
    data, senses = "", {}
    for words in synsets:
        for word in words:
            senses.setdefault(word, []).append(f"{len(data):08d}")
        members = " ".join(f"{word} 0" for word in words)
        data += f"{len(data):08d} 05 n {len(words):02x} {members} 000 | a gloss\n"
    (folder / "data.noun").write_text(data)
    index = (
        f"{word} n {len(offsets)} 0 {len(offsets)} 0 {' '.join(offsets)}\n"
        for word, offsets in senses.items()
    )
    (folder / "index.noun").write_text("".join(index))
