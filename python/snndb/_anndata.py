"""Cells in an AnnData, or in anything with the same attributes."""

from typing import Any

from ._errors import UsageError, note


def is_anndata(data: object) -> bool:
    """Tell by its attributes, so that the package need not be installed."""
    return all(hasattr(type(data), name) or name in getattr(data, "__dict__", ()) for name in ("obsm", "obs_names"))


def matrix_of(data: Any, rep: str | None) -> Any:
    """Return the one called `rep`, with a row for each cell."""
    known = [*data.obsm.keys(), "X"]
    if rep is None:
        rep = "X_pca" if "X_pca" in known else "X"
        note(f"took {rep!r} for the coordinates of the cells; rep= takes another of {known}")
    if rep not in known:
        raise UsageError(f"the AnnData has no {rep!r}; rep can be one of {known}")
    if rep != "X":
        return data.obsm[rep]
    if data.X is None:
        raise UsageError(f"the AnnData has no values in X; pass one of {known[:-1]} as rep=...")
    # This reads one that is backed by a file.
    return data.X[:]
