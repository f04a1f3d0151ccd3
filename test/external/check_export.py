"""Reads an export with NumPy, SciPy, meshio and VTK, and checks that its files tell one story. Prints how many methods it saw."""
import csv
import json
import sys
import zipfile
from pathlib import Path

import meshio
import numpy as np
from numpy.testing import assert_allclose, assert_array_equal
from scipy.io import mmread
from scipy.sparse.linalg import spsolve
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkIOLegacy import vtkUnstructuredGridReader

folder = Path(sys.argv[1]).with_suffix("")
zipfile.ZipFile(sys.argv[1]).extractall(folder)
read = lambda name: mmread(str(folder / name))
table = lambda name: list(csv.DictReader(open(folder / name, encoding="utf-8-sig", newline="")))
setup, manifest = (json.loads((folder / name).read_text("utf-8")) for name in ("setup.json", "methods.json"))
(nx, ny), size = setup["mesh"]["cells"], setup["mesh"]["size"]
h = np.array(size) / (nx, ny)


def nodes_at(points):
    """[j, i] of each point, which must be a node."""
    places = points[:, :2] / h
    assert_allclose(places, places.round(), atol=1e-9)
    return tuple(places.round().astype(int).T[::-1])


def check_vtk(path):
    """Checks α and the cells' orientation. Returns the mesh and the cells' areas."""
    mesh = meshio.read(path)
    reader = vtkUnstructuredGridReader()
    reader.SetFileName(str(path))
    reader.Update()
    for name, (values,) in mesh.cell_data.items():
        assert_array_equal(vtk_to_numpy(reader.GetOutput().GetCellData().GetArray(name)), values.ravel())
    for name, values in mesh.point_data.items():
        assert_array_equal(vtk_to_numpy(reader.GetOutput().GetPointData().GetArray(name)), values.ravel())
    (block,) = mesh.cells
    assert block.type == {"p1": "triangle", "q1": "quad"}[setup["mesh"]["element"]]
    corners = mesh.points[block.data][:, :, :2]
    x, y = corners[..., 0], corners[..., 1]
    areas = (x * np.roll(y, -1, 1) - y * np.roll(x, -1, 1)).sum(1) / 2
    assert_allclose(areas, h.prod() / (2 if block.type == "triangle" else 1))
    (i, j), (s, t) = (part.T for part in np.divmod(corners.mean(1) / h, 1))
    by_cell = alpha[j.astype(int), i.astype(int)]
    expected = by_cell if alpha.ndim == 2 else np.where(s > t, by_cell[:, 0], by_cell[:, 1])
    assert_array_equal(mesh.cell_data["alpha"][0].ravel(), expected)
    return mesh, areas


def check_field(stem, name):
    """Returns the function at the unknowns, once its two files and the matrix agree on it and on its energy."""
    field = np.load(f"{stem}.npy")
    assert field.shape == (ny + 1, nx + 1)
    mesh, areas = check_vtk(f"{stem}.vtk")
    assert_array_equal(mesh.point_data[name].ravel(), field[nodes_at(mesh.points)])
    v = field[unknowns]
    assert_allclose(mesh.cell_data["energy_density"][0].ravel() @ areas, v @ A @ v, rtol=1e-8)
    return v


alpha = np.load(folder / "medium.npy")
assert_array_equal(alpha.ravel(), setup["medium"]["values"])
assert alpha.shape[:2] == (ny, nx)
assert_allclose(check_vtk(folder / "medium.vtk")[1].sum(), np.prod(size))
A, f, unknowns = read("matrix.mtx").tocsc(), read("load.mtx").ravel(), nodes_at(read("coordinates.mtx"))
assert (A != A.T).nnz == 0
assert_allclose(f, h.prod())

for method, row in zip(manifest["methods"], table("results.csv"), strict=True):
    assert row["method"] == ("'" if method["name"].startswith("=") else "") + method["name"]
    history = [step for step in table("histories.csv") if step["method"] == row["method"]]
    assert [int(step["iteration"]) for step in history] == list(range(int(row["iterations"]) + 1))
    assert history[-1]["true residual"] == row["true residual"]

    u = check_field(folder / method["folder"] / "solution", "u")
    assert_allclose(u, spsolve(A, f), rtol=1e-4)
    assert_allclose(np.linalg.norm(f - A @ u) / np.linalg.norm(f), float(row["true residual"]), rtol=1e-3)

    R = read(method["folder"] + "/coarse-basis.mtx").toarray()
    assert R.shape == (int(row["coarse size"]), len(f))
    assert_allclose((R @ A @ R.T).diagonal().max(), float(row["largest energy"]), rtol=1e-9)
    assert (R == check_field(folder / method["folder"] / "basis-function", "phi")).all(1).any()
    assert read(method["folder"] + "/subdomains.mtx").sum(0).min() >= 1

print(len(manifest["methods"]))
