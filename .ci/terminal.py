"""Runs the launcher of an unpacked archive on a pseudo-terminal. Usage: terminal.py FOLDER"""

import csv
import fcntl
import os
import pty
import re
import struct
import subprocess
import sys
import termios
from pathlib import Path

HOME = Path(sys.argv[1])
ZEBRA = HOME / "bin/zebra"
SAMPLE = HOME / "samples/galaxies.csv"
FILTERS = f"filters={HOME / 'samples/filters'}"
COLUMNS = 72
BAR = re.compile(r"Fitting \[#*-*\] \d+% ([\d,]+) of [\d,]+, [\d,.]+/s, [\d:]+ left")


def on_terminal(*words, stdout=None, enough=lambda text: False):
    """What the terminal received, up to the end of zebra or until that is enough."""
    ours, theirs = pty.openpty()
    fcntl.ioctl(theirs, termios.TIOCSWINSZ, struct.pack("4H", 24, COLUMNS, 0, 0))
    zebra = subprocess.Popen([ZEBRA, *words], stdin=subprocess.DEVNULL, stdout=stdout or theirs,
                             stderr=theirs, env={**os.environ, "TERM": "xterm"})
    os.close(theirs)
    text = ""
    try:
        while not enough(text):
            text += os.read(ours, 1 << 16).decode(errors="replace")
        zebra.terminate()
        zebra.wait()
    except OSError:  # Zebra has closed the terminal.
        assert zebra.wait() == 0, text
    os.close(ours)
    assert not re.search("Exception|NoClassDefFound", text), text
    return text


def visible_lines(text):
    return [line.split("\r")[-1].rstrip() for line in text.rstrip().split("\r\n")]


def the_bar_moves():
    header, *rows = SAMPLE.read_text().splitlines(keepends=True)
    Path("long.csv").write_text(header + "".join(rows) * 300)
    moved = lambda text: len(set(BAR.findall(text))) >= 3
    text = on_terminal("fit", "in=long.csv", FILTERS, "adapt=none", "threads=1", "kernel=plain",
                       "omode=discard", enough=moved)
    assert moved(text), text


def the_table_is_short_and_the_warning_last():
    with SAMPLE.open() as given, open("vega.csv", "w") as changed:
        rows = list(csv.DictReader(given))[:300]
        writer = csv.DictWriter(changed, rows[0].keys())
        writer.writeheader()
        for row in rows:
            if 0 < float(row["mag_K"] or 0) < 90:
                row["mag_K"] = float(row["mag_K"]) - 1.85
            writer.writerow(row)
    lines = visible_lines(on_terminal("fit", "in=vega.csv", FILTERS, "dz=0.03"))
    text = "\n".join(lines)
    assert re.search(r"^ *id +z_phot +z_lo68 .*\n *1 +\d\.\d{3} ", text, re.M), text
    assert "15 of 300 rows" in text, text
    assert "Warning: band K" in "\n".join(lines[-4:]), text
    assert all(len(line) <= COLUMNS or " " not in line.strip() for line in lines), text


def a_pipe_gets_the_whole_table():
    words = ["fit", "in=vega.csv", FILTERS, "dz=0.1", "adapt=none"]
    with open("piped.txt", "w") as file:
        on_terminal(*words, stdout=file)
    plain = subprocess.run([ZEBRA, *words], capture_output=True, text=True, check=True)
    assert Path("piped.txt").read_text() == plain.stdout and plain.stdout.count("\n") == 304


def help_wraps_between_words():
    lines = visible_lines(on_terminal("fit", "help"))
    assert COLUMNS - 5 < max(map(len, lines)) <= COLUMNS, max(lines, key=len)
    plain = subprocess.run([ZEBRA, "fit", "help"], capture_output=True, text=True, check=True)
    assert " ".join(lines).split() == plain.stdout.split()


for check in (the_bar_moves, the_table_is_short_and_the_warning_last, a_pipe_gets_the_whole_table,
              help_wraps_between_words):
    check()
    print("ok:", check.__name__.replace("_", " "))
