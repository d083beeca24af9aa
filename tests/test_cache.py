import os

from reorderlab.base import cache


def test_the_entries_that_were_used_longest_ago_make_room(tmp_path, monkeypatch):
    monkeypatch.setattr(cache, "LARGEST_BYTES", 2500)
    kept, content = cache.Cache(tmp_path, "1"), os.urandom(1000)
    for time, key in enumerate("ab"):
        kept.put(key, content)
        os.utime(tmp_path / f"{key}.gz", (time, time))
    assert kept.get("a") == content
    kept.put("c", content)
    assert [kept.get(key) for key in "abc"] == [content, None, content]


def test_a_folder_that_cannot_be_written_only_keeps_nothing(tmp_path):
    (tmp_path / "file").touch()
    kept = cache.Cache(tmp_path / "file/below", "1")
    kept.put("a", b"x")
    assert kept.get("a") is None
