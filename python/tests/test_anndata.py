"""Cells from the real AnnData, which needs an older pandas than the other tests run with."""

import numpy as np
import pandas as pd
import pytest
from conftest import links_in, run_page
from scipy import sparse

import snndb

anndata = pytest.importorskip("anndata")


@pytest.fixture
def cells():
    rng = np.random.default_rng(1)
    kinds = rng.integers(3, size=150)
    components = rng.normal(size=(150, 8)) + 10 * np.eye(8)[kinds]
    # AnnData's own names for cells are "0", "1" and so on, as text.
    obs = pd.DataFrame({"kind": pd.Categorical(kinds)}, index=rng.permutation(150).astype(str))
    return anndata.AnnData(sparse.csr_matrix(rng.random((150, 12))), obs, obsm={"X_pca": components})


def test_the_page_on_points_runs_as_written():
    run_page("docs/points.md")


def test_cells_get_their_groups_under_their_own_names(cells):
    graph = snndb.Graph.from_points(cells, k=10)
    cells.obs["group"] = graph.labels()
    assert len(cells.obs.drop_duplicates()) == 3 == cells.obs["group"].nunique()
    assert set(graph.attributes()["key"]) == {"kind"}


def test_rep_chooses_the_matrix_also_of_a_view_or_a_file(cells):
    cells.write_h5ad("cells.h5ad")
    for data in (cells, cells[:100], anndata.read_h5ad("cells.h5ad", backed="r")):
        for rep, matrix in (("X", cells.X), ("X_pca", cells.obsm["X_pca"])):
            expected = snndb.Graph.from_points(matrix[: data.n_obs], k=5, names=data.obs_names)
            assert links_in(snndb.Graph.from_points(data, k=5, rep=rep)) == links_in(expected)
    with pytest.raises(snndb.UsageError, match="X_pca"):
        snndb.Graph.from_points(cells, rep="X_umap")


def test_new_cells_are_assigned_and_added(cells):
    store = snndb.Graph.from_points(cells[:120], k=10).save("cells.db")
    store.communities(save="types")
    assigned = store.assign(cells[120:], saved="types")
    assert len(set(zip(assigned["cluster"], cells.obs["kind"][120:], strict=True))) == 3
    assert store.add_points(cells[120:], rep="X_pca")["nodes"] == 30
