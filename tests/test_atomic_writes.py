import errno
import fcntl
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from reorderlab.base.files import atomic_path, atomic_text, write_lines


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    return {str(path.relative_to(folder)): path.read_text() for path in files}


@pytest.mark.parametrize("has_locks", [True, False])
def test_two_writers_of_one_folder_each_put_a_whole_one_there(tmp_path, monkeypatch, has_locks):
    def refuse(file, operation):
        raise OSError(errno.ENOSYS, "Function not implemented")

    if not has_locks:
        monkeypatch.setattr(fcntl, "flock", refuse)
    with atomic_path(tmp_path / "model") as slow:
        write_lines(slow / "a", ["slow"])
        with atomic_path(tmp_path / "model") as quick:
            write_lines(quick / "a", ["quick"])
            write_lines(quick / "b", ["quick"])
        assert contents(tmp_path / "model") == {"a": "quick\n", "b": "quick\n"}
        write_lines(slow / "c", ["slow"])
    assert contents(tmp_path) == {"model/a": "slow\n", "model/c": "slow\n"}


def test_two_writers_of_one_file_do_not_mix(tmp_path):
    with atomic_text(tmp_path / "text") as slow:
        print("slow", file=slow, flush=True)
        write_lines(tmp_path / "text", ["quick"])
        print("slow", file=slow)
    assert contents(tmp_path) == {"text": "slow\nslow\n"}


def test_racing_writers_all_succeed(tmp_path):
    def write(number):
        with atomic_path(tmp_path / "model") as partial:
            for name in "ab":
                write_lines(partial / name, [str(number)])

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(write, range(200)))
    found = contents(tmp_path)
    assert found.keys() == {"model/a", "model/b"} and found["model/a"] == found["model/b"]


def test_the_next_writer_clears_away_what_a_killed_one_left(tmp_path):
    killed = """if True:
        import os, pathlib, signal
        from reorderlab.base.files import atomic_path, write_lines
        with atomic_path(pathlib.Path("model")) as partial:
            write_lines(partial / "half", ["done"])
            os.kill(os.getpid(), signal.SIGKILL)
    """
    run = subprocess.run([sys.executable, "-c", killed], cwd=tmp_path)
    assert run.returncode == -signal.SIGKILL and "done\n" in contents(tmp_path).values()
    write_lines(tmp_path / "other", ["text"])
    assert [path.name for path in tmp_path.iterdir()] == ["other"]
