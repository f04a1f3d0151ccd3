"""Writes arrays with NumPy, SciPy, h5py and hdf5storage into a folder, and prints what each file holds as JSON."""
import glob
import json
import os
import sys
import warnings
import zipfile

import h5py
import hdf5storage
import numpy as np
import scipy.io
import scipy.sparse

warnings.simplefilter("ignore")
os.chdir(sys.argv[1])
random = np.random.default_rng(1)
cases, twins, refused = [], [], []


def case(file, variable, layers):
    """`layers` is indexed [z, y, x], [y, x] or, for a list, [k]. Without a variable, it is the first."""
    layers = np.asarray(layers, dtype=float)
    shape = (layers.shape[::-1] + (1,))[:3] if layers.ndim > 1 else None
    values = [value if np.isfinite(value) else None for value in layers.ravel().tolist()]
    cases.append(dict(file=file, variable=variable, shape=shape, values=values))


def matlab_case(file, variable, array):
    array = array.toarray() if scipy.sparse.issparse(array) else array
    case(file, variable, array.ravel() if array.size in array.shape else array.T if array.ndim == 3 else array)


def save_v73(name, content):
    hdf5storage.savemat(name, content, store_python_metadata=False, compress_size_threshold=256)


def save_twins(name, content):
    content = dict(sorted(content.items()))
    scipy.io.savemat(f"{name}.mat", content, do_compression=True)
    save_v73(f"{name}-v73.mat", content)
    twins.append([f"{name}.mat", f"{name}-v73.mat"])
    return twins[-1]


field = np.exp(random.normal(0, 3, (9, 11)))
block = random.uniform(0, 120, (3, 5, 7))
holes = scipy.sparse.csc_matrix(field * (field > 1))
TYPES = "<f8 >f8 <f4 >f4 <f2 i1 u1 <i2 >u2 >i4 <u4 <i8 >u8 ?".split()

# NumPy
for save in (np.savez, np.savez_compressed):
    name = f"{save.__name__}.npz"
    arrays = {f"a{k}{order}": np.array(block, dtype, order=order) for k, dtype in enumerate(TYPES) for order in "CF"}
    others = dict(n=3, text="words", names=["a", "b"], z=1j * field, bag={"a": 1}, none=[], when=np.zeros(3, "M8[s]"))
    save(name, x=np.arange(500), **others, **arrays, records=np.zeros(4, "f8,i4"), perm=field)
    case(name, None, field)
    for key, array in arrays.items():
        case(name, key, array)
limit, zipfile.ZIP64_LIMIT = zipfile.ZIP64_LIMIT, 10
np.savez_compressed("zip64.npz", field, block)
zipfile.ZIP64_LIMIT = limit
case("zip64.npz", "arr_0", field)
case("zip64.npz", "arr_1", block)
for kind in ("csr", "csc", "coo", "dia", "bsr"):
    scipy.sparse.save_npz(f"{kind}.npz", holes.asformat(kind))
    refused.append(dict(file=f"{kind}.npz", cause="SciPy sparse matrix"))

# MAT version 4
arrays = {dtype: block[0].astype(dtype) for dtype in "f8 f4 i4 i2 u2 u1".split()}
scipy.io.savemat("v4.mat", dict(text="words", z=1j * field, holes=holes, zs=1j * holes, K=field, **arrays), format="4")
for key, array in {None: field, "holes": holes, **arrays}.items():
    matlab_case("v4.mat", key, array)

# MAT version 7.3, beside the same variables in version 7
cells = np.empty((2, 2), dtype=object)
cells[:] = [["words", 2 * field], [block.T.copy(), np.zeros((0, 3))]]
wells = np.array([[(field, 1.0), (3 * field, block[0])]], dtype=[("map", object), ("depth", object)])
content = dict(n=3.0, text="words", z=1j * field, none=np.zeros((0, 3)), cells=cells, wells=wells, mask=field > 1)
content.update(K=np.tile(field, (30, 20)), cube=block.T.astype("i2"), deep=dict(er=dict(a=field.astype("f4"), b=field)))
for name in save_twins("mixed", content):
    expected = {None: content["K"], "cube": content["cube"], "cells{3}": 2 * field, "wells(2).map": 3 * field}
    for key, array in {**expected, "mask": field > 1, "deep.er.a": field.astype("f4")}.items():
        matlab_case(name, key, array)

# MATLAB's sparse matrices and compact arrays, which hdf5storage does not write.
save_v73("sparse-v73.mat", dict(n=1.0))
with h5py.File("sparse-v73.mat", "r+") as file:
    for key, matrix in dict(holes=holes, zeros=scipy.sparse.csc_matrix((3, 4))).items():
        group = file.create_group(key)
        group.attrs.update(MATLAB_class=np.bytes_("double"), MATLAB_sparse=np.uint64(matrix.shape[0]))
        group["jc"] = matrix.indptr.astype("u8")
        if matrix.nnz:
            group["ir"], group["data"] = matrix.indices.astype("u8"), matrix.data
        matlab_case(file.filename, key, matrix)
    compact = h5py.h5p.create(h5py.h5p.DATASET_CREATE)
    compact.set_layout(h5py.h5d.COMPACT)
    file.create_dataset("small", data=field.T, dcpl=compact).attrs["MATLAB_class"] = np.bytes_("double")
    matlab_case(file.filename, "small", field)

# MRST
active = np.flatnonzero(block.ravel() > 30)
perm = block.reshape(-1, 1)[active] * [1, 2, 3]
nodes = np.stack(np.meshgrid(np.arange(4.0), 2.0 * np.arange(6), 5.0 * np.arange(8), indexing="ij")[::-1], -1)
grid = dict(cartDims=np.array([[7.0, 5, 3]]), nodes=dict(coords=nodes.reshape(-1, 3)))
grid.update(cells=dict(num=float(len(active)), indexMap=active[:, None] + 1.0), faces=dict(neighbors=np.ones((400, 2))))
for name in save_twins("mrst", dict(G=grid, rock=dict(perm=perm, poro=perm[:, :1] / 200))):
    for key, factor in {None: 1, "rock.perm(:,3)": 3}.items():
        case(name, key, np.where(block > 30, factor * block, np.nan))

# HDF5, in its earliest and latest layouts
large = random.uniform(1, 2, (70, 66))
for libver in ("earliest", "latest"):
    with h5py.File(f"{libver}.h5", "w", libver=libver, userblock_size=1024 * (libver == "latest")) as file:

        def dataset(key, array, expected=None, **options):
            case(file.filename, key, array if expected is None else expected)
            return file.create_dataset(key, data=array, **options)

        for k, dtype in enumerate(TYPES):
            dataset(f"plain{k}", block.astype(dtype))
            dataset(f"packed{k}", block.astype(dtype), chunks=(2, 2, 3), compression="gzip", shuffle=True, fletcher32=True)
        dataset("one chunk", field, chunks=field.shape, compression="gzip")
        dataset("many chunks", large, chunks=(2, 2), compression="gzip")
        dataset("bare chunks", large, chunks=(1, 2))
        dataset("growing", field, chunks=(4, 4), maxshape=(20, 30))
        early = h5py.h5p.create(h5py.h5p.DATASET_CREATE)
        early.set_alloc_time(h5py.h5d.ALLOC_TIME_EARLY)
        dataset("early", field, chunks=(4, 4), dcpl=early)
        dataset("one time", block[None], block)
        gaps = file.create_dataset("gaps", large.shape, "f8", chunks=(1, 2), fillvalue=7)
        gaps[60:] = large[60:]
        case(file.filename, "gaps", gaps[...])
        stored = block.astype("i2")
        scaled = dataset("scaled", stored, np.where(stored == stored[0, 0, 0], np.nan, stored * 0.5 + 3))
        scaled.attrs.update({f"remark{k}": "words" for k in range(40)})
        scaled.attrs.update(scale_factor=0.5, add_offset=3.0, _FillValue=stored[0, 0, 0])
        for k in range(2000):
            file[f"crowd/member with a long name {k}"] = [k, 1]
        case(file.filename, "crowd/member with a long name 1999", [1999, 1])
        file["loop"], file["soft"], file["words"] = file, h5py.SoftLink("/early"), ["a", "b"]
        file["rock/K"] = field
        case(file.filename, None, field)
with h5py.File("lzf.h5", "w") as file:
    file.create_dataset("K", data=field, compression="lzf")
refused.append(dict(file="lzf.h5", cause="LZF"))


def walk(file, name, value):
    if scipy.sparse.issparse(value) or (type(value) is np.ndarray and value.dtype.kind in "biuf"):
        if value.dtype.kind != "c" and np.prod(value.shape) > 1:
            matlab_case(file, name, value if scipy.sparse.issparse(value) else np.asarray(value))
    elif type(value) is np.ndarray and value.dtype.kind in "OV":
        for k, element in enumerate(value.ravel("F"), 1):
            if value.dtype.names is None:
                walk(file, f"{name}{{{k}}}", element)
            for key in value.dtype.names or []:
                walk(file, f"{name}({k}).{key}" if value.size > 1 else f"{name}.{key}", element[key])


# Files that MATLAB itself wrote, on machines of both byte orders, come with SciPy.
for path in sorted(glob.glob(os.path.join(os.path.dirname(scipy.io.matlab.__file__), "tests/data/test*.mat"))):
    for key, value in (hdf5storage if "hdf5" in path else scipy.io).loadmat(path).items():
        if not key.startswith("__"):
            walk(path, key, value)

print(json.dumps(dict(cases=cases, twins=twins, refused=refused)))
