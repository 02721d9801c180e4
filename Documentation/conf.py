# SPDX-License-Identifier: GPL-2.0-only
"""Sphinx's settings. The pages link to each other as files, so that they work on a git host."""

import re
from typing import Any

from sphinx import addnodes

project = "monolcd"
html_show_copyright = False
highlight_language = "none"
smartquotes = False


def list_pages(app: Any, name: str, source: list[str]) -> None:
    """Give the index the tables of contents that Sphinx needs: its own links, and modules/."""
    if name == "index":
        pages = "".join(f"\n   {page}" for page in re.findall(r"<(\S+)\.rst>", source[0]))
        source[0] = source[0].replace("\n\n* ", f"\n\n.. toctree::\n   :hidden:\n{pages}\n\n* ", 1)
        source[0] = source[0].replace(".. conf.py lists those pages here.",
                                      ".. toctree::\n   :glob:\n   :titlesonly:\n\n   modules/*")


def convert_links(app: Any, tree: Any) -> None:
    """Turn links to files into Sphinx's cross-references, so that it warns of broken ones."""
    for link in list(tree.findall(lambda node: node.tagname == "reference")):
        target = link.get("refuri", ":")
        if ":" in target:
            continue
        new: Any = addnodes.download_reference(reftarget=target)
        if target.endswith(".rst"):
            new = addnodes.pending_xref(reftarget=target.removesuffix(".rst"), refdomain="std",
                                        reftype="doc", refexplicit=True, refwarn=True,
                                        refdoc=app.env.docname)
        new += link.children
        link.replace_self(new)


def setup(app: Any) -> None:
    app.connect("source-read", list_pages)
    app.connect("doctree-read", convert_links, priority=400)
