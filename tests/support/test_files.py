"""Saving changes a file's content, and nothing else about it."""

import errno
import os
import shutil
import stat

import pytest

from bsc_lit.support.files import write_file

pytestmark = pytest.mark.skipif(os.name != "posix", reason="owners, links and pipes")
as_root = pytest.mark.skipif(getattr(os, "geteuid", lambda: 1)(), reason="changes an owner")


@pytest.fixture
def path(tmp_path):
    (path := tmp_path / "result").write_bytes(b"the old content")
    return path


def save(path, content=b"new"):
    write_file(path, lambda file: file.write(content))


def mode(path):
    return stat.S_IMODE(path.stat().st_mode)


def test_a_new_file_has_the_usual_permissions(path):
    save(new := path.with_name("new"))
    assert mode(new) == mode(path)


@pytest.mark.parametrize("permissions", [0o600, 0o640, 0o666])
def test_the_scratch_copy_is_private_and_the_permissions_are_kept(path, permissions):
    path.chmod(permissions)
    seen = []
    write_file(path, lambda file: seen.append(stat.S_IMODE(os.fstat(file.fileno()).st_mode)))
    assert seen == [0o600] and mode(path) == permissions


def test_a_read_only_file_is_refused(path):
    path.chmod(0o444)
    with pytest.raises(PermissionError, match="`path`.*result.*read-only"):
        save(path)
    assert path.read_bytes() == b"the old content"


@pytest.mark.parametrize("through_a_link", [False, True])
def test_a_pipe_is_left_alone(tmp_path, through_a_link):
    os.mkfifo(pipe := tmp_path / "pipe")
    (link := tmp_path / "link").symlink_to(pipe)
    with pytest.raises(OSError, match="`path`.*not a regular file"):
        save(link if through_a_link else pipe)
    assert pipe.is_fifo() and sorted(os.listdir(tmp_path)) == ["link", "pipe"]


@pytest.mark.parametrize("content", [b"short", b"longer than the old content"])
@pytest.mark.parametrize("link", ["hardlink_to", "symlink_to"])
def test_links_go_on_naming_one_file(path, link, content):
    getattr(twin := path.with_name("twin"), link)(path)
    save(twin, content)
    assert path.samefile(twin) and path.read_bytes() == content
    assert sorted(os.listdir(path.parent)) == ["result", "twin"]


def test_a_loop_of_links_is_refused(tmp_path):
    (loop := tmp_path / "loop").symlink_to(loop)
    with pytest.raises(OSError, match="`path`.*loop"):
        save(loop)


@as_root
@pytest.mark.parametrize("may_give_away", [True, False])
def test_the_owner_is_kept(path, may_give_away, monkeypatch):
    def refuse(*_):
        raise PermissionError(errno.EPERM, "Operation not permitted")

    os.chown(path, 1234, 5678)
    if not may_give_away:
        monkeypatch.setattr(os, "chown", refuse)
    save(path)
    assert (path.stat().st_uid, path.stat().st_gid, path.read_bytes()) == (1234, 5678, b"new")


def test_extended_attributes_are_kept(path):
    try:
        os.setxattr(path, "user.project", b"claims")
    except (AttributeError, OSError):
        pytest.skip("this file system has none")
    save(path)
    assert os.getxattr(path, "user.project") == b"claims" and path.read_bytes() == b"new"


def test_a_writable_file_in_a_locked_folder(path, monkeypatch):
    monkeypatch.setattr(os, "access", lambda name, _: name != path.parent.resolve())
    write_file(path, lambda file: file.write(" ".join(os.listdir(path.parent)).encode()))
    assert path.read_bytes() == b"result"  # all that the folder held meanwhile


@pytest.mark.parametrize("linked", [False, True])
def test_an_interruption_leaves_the_old_file(path, linked):
    def interrupt(file):
        file.write(b"half")
        raise KeyboardInterrupt

    if linked:
        path.with_name("twin").hardlink_to(path)
    with pytest.raises(KeyboardInterrupt):
        write_file(path, interrupt)
    assert path.read_bytes() == b"the old content" and len(os.listdir(path.parent)) == 1 + linked


def test_a_disk_that_fills_while_a_linked_file_grows_leaves_it_whole(path, monkeypatch):
    def fill_the_disk(source, file):
        file.write(source.read(3))
        raise OSError(errno.ENOSPC, "No space left on device")

    path.with_name("twin").hardlink_to(path)
    monkeypatch.setattr(shutil, "copyfileobj", fill_the_disk)
    with pytest.raises(OSError, match="No space"):
        save(path, b"longer than the old content")
    assert path.read_bytes() == b"the old content"
