import gzip
from pathlib import Path

import pytest

from polycheck.support import decoding
from polycheck.support.decoding import read_lines, read_text
from polycheck.support.errors import InputError

LINES = ["first", "", "Grötzsch 𝜒 ", "form\ffeed", "last"]


@pytest.fixture
def path(tmp_path):
    return tmp_path / "file"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("chunk", [1, 1000])
def test_every_encoding_and_line_end_gives_one_text(path, monkeypatch, encoding, mark, end, chunk):
    monkeypatch.setattr(decoding, "_CHUNK_BYTES", chunk)
    path.write_bytes((mark + end.join(LINES)).encode(encoding))
    assert read_text(path) == "\n".join(LINES)
    assert list(read_lines(path)) == LINES


@pytest.mark.parametrize(
    ("data", "lines"),
    [(b"", []), (b"a", ["a"]), (b"a\n", ["a"]), (b"a\r", ["a"]), (b"\n\n", ["", ""])],
)
def test_short_files(path, data, lines):
    path.write_bytes(data)
    assert list(read_lines(path)) == lines


@pytest.mark.parametrize("read", [read_text, lambda path: list(read_lines(path))])
@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"one\ntwo\nJos\xe9\n", "file, line 3: the byte 0xE9 is not UTF-8"),
        (b"some text\0more", "not a text file"),
        (gzip.compress(b"text"), "compressed"),
        (b"PK\x03\x04\x14\0", "workbook"),
        ("text".encode("utf-16")[:-1], "damaged UTF-16"),
    ],
)
def test_bad_content_names_its_cause(path, read, data, message):
    path.write_bytes(data)
    with pytest.raises(InputError, match=message):
        read(path)


@pytest.mark.parametrize(
    ("name", "message"),
    [("missing", "no such file"), (".", "a folder"), ("x" * 999, "too long"), ("a\0b", "cannot")],
)
def test_bad_paths_name_their_cause(tmp_path, name, message):
    with pytest.raises(InputError, match=message):
        read_text(Path(tmp_path, name))


def test_size_limits(path, monkeypatch):
    path.write_text("short\n" + "x" * 94)
    assert len(read_text(path, limit=100)) == 100
    with pytest.raises(InputError, match="the limit is 99 characters"):
        read_text(path, limit=99)
    monkeypatch.setattr(decoding, "_CHUNK_BYTES", 8)
    monkeypatch.setattr(decoding, "MAX_CHARACTERS", 50)
    with pytest.raises(InputError, match="line 2: the line is too long"):
        list(read_lines(path))
