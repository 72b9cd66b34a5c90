"""The report's page, for a notebook or a file."""

import html
from collections.abc import Sequence

from . import _native
from ._options import FilePath


class Report:
    """One web page that works offline. As the last value of a notebook's cell, it shows there."""

    html: str
    """The whole page."""

    def __init__(self, page: str, inputs: Sequence[FilePath] = ()) -> None:
        self.html = page
        self._inputs = list(inputs)

    def save(self, path: FilePath) -> None:
        """Write the page to a file, whole or not at all."""
        _native.write_file(path, self.html, self._inputs)

    def _repr_html_(self) -> str:
        # The frame keeps the page's styles and scripts apart from the notebook's.
        return (
            '<iframe title="snndb report" sandbox="allow-scripts allow-downloads" '
            f'style="width: 100%; height: 1000px; border: 0" srcdoc="{html.escape(self.html)}"></iframe>'
        )

    def __repr__(self) -> str:
        return f"<snndb.Report of {len(self.html) // 1000} kB; save() writes it to a file>"
