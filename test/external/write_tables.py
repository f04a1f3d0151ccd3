"""Writes grids as pandas and NumPy save them into a folder, and prints what each file holds as JSON."""
import json
import os
import sys

import numpy as np
import pandas as pd

os.chdir(sys.argv[1])
random = np.random.default_rng(2)
cases = []


def case(style, field, write):
    """`field` is indexed [y, x]. `write` takes the file's name."""
    file = f"{len(cases)}.csv"
    write(file)
    values = [None if np.isnan(value) else value for value in field.astype(float).ravel().tolist()]
    cases.append(dict(file=file, style=style, shape=[*field.shape[::-1], 1], values=values))


def fields(ny, nx):
    rough = np.exp(random.normal(0, 3, (ny, nx)))
    yield "rough", rough
    yield "tiny", 1e-15 * rough
    yield "labels", random.integers(2, 5, (ny, nx))
    yield "mask", random.random((ny, nx)) < 0.5
    holes = rough.copy()
    holes[1, 1] = holes[-2, 0] = np.nan
    yield "holes", holes
    if ny > 4:
        gap = rough.copy()
        gap[2] = np.nan
        yield "empty row", gap


for ny, nx in [(4, 4), (5, 3), (9, 4), (20, 6), (7, 13), (40, 30)]:
    for kind, field in fields(ny, nx):
        frame = pd.DataFrame(field)
        x, y = np.meshgrid(0.1 * (np.arange(nx) + 0.5), 1e6 + 25.0 * np.arange(ny))
        points = pd.DataFrame(dict(x=x.ravel(), y=y.ravel(), perm=field.ravel()))
        graded = pd.DataFrame(field, index=np.arange(1, ny + 1) ** 2, columns=np.arange(1, nx + 1) ** 2)
        writers = {
            "with its index": frame.to_csv,
            "bare": lambda file: frame.to_csv(file, index=False, header=False),
            "with tabs": lambda file: frame.to_csv(file, index=False, header=False, sep="\t"),
            "with decimal commas": lambda file: frame.to_csv(file, sep=";", decimal=","),
            "by NumPy": lambda file: np.savetxt(file, field, header="a field"),
            "as points": points.to_csv,
            "as shuffled points": lambda file: points.sample(frac=1, random_state=1).to_csv(file),
            "as points without gaps": lambda file: points.dropna().to_csv(file, index=False),
            "as points by NumPy": lambda file: np.savetxt(file, points.astype(float), header="x [m] z [m] k [m2]"),
            "as unnamed points": lambda file: np.savetxt(file, points.assign(phi=0.2).astype(float)),
            "as a pivot": points.pivot(index="y", columns="x", values="perm").to_csv,
            "on a graded grid": graded.rename_axis("y").to_csv,
        }
        for style, write in writers.items():
            case(f"{kind}, {nx} x {ny}, {style}", field, write)

print(json.dumps(cases))
