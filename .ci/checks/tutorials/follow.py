"""Follows a page of the manual in the current folder, as a reader does, and compares the output that the page shows.

An `sh` block is run, all in one shell. A block after the words "Save ... as `NAME`:" is written to that file. A `text` block holds
lines, in order, of what the `sh` block before it printed. Any other block is an error, so that none goes untested.
"""
import argparse
import re
import subprocess
import sys
import tempfile
from decimal import Decimal
from pathlib import Path

BLOCK = re.compile(r"^```(?P<kind>[^\n]*)\n(?P<body>.*?)^```$", re.M | re.S)
SAVE = re.compile(r"Save (?:this|it) as `([\w.]+)`:\s*\Z")
NUMBER = re.compile(r"(± )?(?<![\w.])(-?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?)(?![\w.]*\w)")


def blocks(page, headings):
    """Those under the given headings, or all."""
    for block in BLOCK.finditer(page):
        above = re.findall(r"^## (.*)", page[:block.start()], re.M)
        if not headings or (above and above[-1] in headings):
            yield block


def run(page, headings):
    """Gives each text block with the output that it quotes."""
    with tempfile.TemporaryDirectory() as logs:
        script, quotes, log = ["set -euo pipefail"], [], None
        for index, block in enumerate(blocks(page, headings)):
            if saved := SAVE.search(page[:block.start()]):
                script.append(f"cat >{saved[1]} <<'END OF BLOCK'\n{block['body']}END OF BLOCK")
            elif block["kind"] == "sh":
                log = Path(logs, f"{index:03}")
                script.append(f"{{\n{block['body']}}} >{log} 2>&1")
            elif block["kind"] == "text" and log:
                quotes.append((block, log))
            else:
                sys.exit(f"This block is neither run, saved nor compared:\n{block[0]}")
        if not quotes:
            sys.exit("The page shows no output.")
        if subprocess.run(["bash", "-c", "\n".join(script)], stdin=subprocess.DEVNULL).returncode:
            sys.exit(f"A command failed, after this output:\n{max(Path(logs).iterdir()).read_text()}")
        return [(block, log.read_text().splitlines()) for block, log in quotes]


def is_near(shown, printed):
    """Five digits or more without an exponent are a result, and must hold. The rest may vary with the processor's rounding."""
    a, b = Decimal(shown[2]), Decimal(printed[2])
    if shown[1]:
        return a / 3 <= b <= a * 3
    unit = Decimal(10) ** a.as_tuple().exponent
    if len(a.as_tuple().digits) >= 5 and "e" not in shown[2].lower():
        return abs(a - b) <= unit
    return abs(a - b) <= max(abs(a) / 20, unit if unit < 1 else 0)


def has_same_words(shown, printed):
    return NUMBER.sub("#", shown).split() == NUMBER.sub("#", printed).split()


def agrees(shown, printed):
    return has_same_words(shown, printed) and all(map(is_near, NUMBER.finditer(shown), NUMBER.finditer(printed)))


def counterparts(block, output, is_match):
    """For each line of a text block, the next line of the output that matches."""
    rest = iter(output)
    for shown in block["body"].splitlines():
        found = next((printed for printed in rest if is_match(shown, printed)), None) if shown else ""
        if found is None:
            sys.exit("\n".join(["The page shows:", shown, "But the output is:", *output]))
        yield found


def quoted(page, tutorials):
    """A page that runs nothing itself quotes the tutorial that it links to last."""
    for block in blocks(page, []):
        if block["kind"] == "text":
            name = re.findall(r"\[tutorial\]\(docs/(\w+\.md)\)", page[:block.start()])[-1]
            shown = [other["body"].splitlines() for other in blocks((tutorials / name).read_text(), [])
                     if other["kind"] == "text"]
            yield block, max(shown, key=lambda lines: likeness(block, lines))


def likeness(block, lines):
    return sum(has_same_words(a, b) + agrees(a, b) for a in block["body"].splitlines() for b in lines if a)


parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("page", type=Path)
parser.add_argument("headings", nargs="*", help="follow only these sections")
parser.add_argument("--quotes", action="store_true", help="run nothing; compare with the tutorials that the page links to")
parser.add_argument("--renew", action="store_true", help="put the new numbers into the page")
options = parser.parse_args()
text = options.page.read_text()
pairs = list(quoted(text, options.page.parent / "docs")) if options.quotes else run(text, options.headings)
for block, output in reversed(pairs):
    lines = list(counterparts(block, output, has_same_words if options.renew else agrees))
    text = text[:block.start("body")] + "".join(line.rstrip() + "\n" for line in lines) + text[block.end("body"):]
if options.renew:
    options.page.write_text(text)
