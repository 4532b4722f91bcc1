#!/usr/bin/env python3
"""Every relative link and anchor in the project's Markdown files resolves."""

import collections
import os
import pathlib
import re
import tempfile
import unittest
import urllib.parse

from run_page import FENCE

ROOT = pathlib.Path(__file__).resolve().parents[2]
LINK = re.compile(r"\]\(<?([^)\s>]+)|^\[[^]\n]+\]: +(\S+)|\b(?:href|src)=\"([^\"]+)", re.MULTILINE)


def pages_under(root):
    for folder, subfolders, files in os.walk(root):
        subfolders[:] = [name for name in subfolders if name not in (".git", "build")
                         and not os.path.exists(os.path.join(folder, name, "CMakeCache.txt"))]
        yield from (pathlib.Path(folder, name) for name in files if name.endswith(".md"))


def prose_of(page):
    return FENCE.sub("", page.read_text("utf-8"))


def anchors_of(page):
    """As GitHub makes them: lower case, no punctuation, and a number after a repeated heading."""
    seen = collections.Counter()
    for heading in re.findall(r"(?m)^#+ +(.*?) *$", prose_of(page)):
        words = re.sub(r"\]\([^)]*\)", "", heading).lower()
        anchor = re.sub(r"[^\w -]", "", words).replace(" ", "-")
        yield f"{anchor}-{seen[anchor]}" if seen[anchor] else anchor
        seen[anchor] += 1


def links_under(root):
    """Yields each relative link as its page and its target."""
    for page in sorted(pages_under(root)):
        for found in LINK.findall(re.sub(r"`[^`]*`", "", prose_of(page))):
            if not urllib.parse.urlsplit(target := "".join(found)).scheme:
                yield page, target


def broken_links(root):
    def resolves(page, target):
        name, _, anchor = urllib.parse.unquote(target).partition("#")
        path = (page.parent / name).resolve() if name else page
        if not path.exists() or not path.is_relative_to(root):
            return False
        return not anchor or path.suffix != ".md" or anchor in anchors_of(path)

    return [f"{page.relative_to(root)}: {target}" for page, target in links_under(root)
            if not resolves(page, target)]


class Links(unittest.TestCase):
    maxDiff = None

    def test_the_projects_links_resolve(self):
        self.assertIn((ROOT / "README.md", "SECURITY.md"), list(links_under(ROOT)))
        self.assertEqual(broken_links(ROOT), [])

    def test_broken_links_are_reported(self):
        good = ["sub/b.md", "sub", "#top", "sub/b.md#the-c_call-and-more", "sub/b.md#twice-1"]
        bad = ["b.md", "#bottom", "sub/b.md#top", "sub/b.md#twice-2", "sub/b.md#comment", ".."]
        with tempfile.TemporaryDirectory() as scratch:
            root = pathlib.Path(scratch).resolve()
            (root / "sub").mkdir()
            (root / "a.md").write_text("# Top\n" + "".join(f"[a\nlink]({link})\n" for link in good + bad))
            (root / "sub/b.md").write_text(
                "## The `c_call`, and more\n## Twice\n## Twice\n```sh\n# comment\n[x](code)\n```\n"
                "`f[0](code)` [out](https://example.org/) [up](../a.md#top) ![chart](gone.svg)\n")
            self.assertEqual(broken_links(root), [f"a.md: {link}" for link in bad] + ["sub/b.md: gone.svg"])


if __name__ == "__main__":
    unittest.main()
