"""Writes grids with VTK and GDAL, reads them back with the same library, and prints what it finds as JSON.

Each case has its values in space: x fastest, every axis ascending, None where a cell is missing.
"""
import itertools
import json
import os
import sys

import numpy as np
import vtk
from osgeo import gdal
from vtk.util.numpy_support import numpy_to_vtk, vtk_to_numpy

os.chdir(sys.argv[1])
gdal.UseExceptions()
gdal.PushErrorHandler("CPLQuietErrorHandler")
random = np.random.default_rng(1)
cases = []


def record(file, variable, shape, values, spacing):
    values = [None if np.isnan(value) else value for value in np.asarray(values, float).ravel()]
    cases.append(dict(file=file, variable=variable, shape=shape, values=values, spacing=spacing))


def add(data, name, count, dtype="f8", components=1):
    array = numpy_to_vtk(random.uniform(1, 120, (count, components)).astype(dtype), deep=True)
    array.SetName(name)
    array.GetRange(-1)  # Leaves an information key, which is written beside the values.
    data.AddArray(array)
    return array


def filled(grid, dtype="f8"):
    add(grid.GetCellData(), "flow rate", grid.GetNumberOfCells(), "f4", 3).SetComponentName(1, "y part")
    add(grid.GetCellData(), "k", grid.GetNumberOfCells(), dtype)
    add(grid.GetPointData(), "head", grid.GetNumberOfPoints(), dtype)
    grid.GetCellData().SetActiveScalars("k")
    grid.GetCellData().SetActiveVectors("flow rate")
    remarks = vtk.vtkStringArray()
    remarks.SetName("remarks")
    for remark in ["a b", "", "long " * 30]:
        remarks.InsertNextValue(remark)
    grid.GetFieldData().AddArray(remarks)
    return grid


def image(extent=(-2, 5, 3, 8, 1, 4), spacing=(2, 0.5, 3), dtype="f8", direction=np.eye(3)):
    grid = vtk.vtkImageData()
    grid.SetExtent(extent)
    grid.SetSpacing(spacing)
    grid.SetDirectionMatrix(direction.ravel())
    return filled(grid, dtype)


def rectilinear(*lines):
    grid = vtk.vtkRectilinearGrid()
    grid.SetDimensions([len(line) for line in lines])
    for axis, line in zip("XYZ", lines):
        getattr(grid, f"Set{axis}Coordinates")(numpy_to_vtk(np.array(line, float), deep=True))
    return filled(grid)


def record_vtk(file, grid):
    points = np.array([grid.GetPoint(k) for k in range(grid.GetNumberOfPoints())])
    lines = [np.unique(points[:, axis].round(9)) for axis in range(3)]
    spacing = [np.ptp(line) / (len(line) - 1) if len(line) > 1 else None for line in lines]
    centres, visible = [], []
    for cell in range(grid.GetNumberOfCells()):
        corners = vtk.vtkIdList()
        grid.GetCellPoints(cell, corners)
        centres.append(points[[corners.GetId(k) for k in range(corners.GetNumberOfIds())]].mean(axis=0))
        visible.append(not grid.IsA("vtkImageData") or grid.IsCellVisible(cell))
    shown = [not grid.IsA("vtkImageData") or grid.IsPointVisible(k) for k in range(len(points))]
    cells = lambda name: vtk_to_numpy(grid.GetCellData().GetArray(name))
    for variable, places, mask, values in [
        ("k", centres, visible, cells("k")),
        ("flow rate[y part]", centres, visible, cells("flow rate")[:, 1]),
        ("head", points, shown, vtk_to_numpy(grid.GetPointData().GetArray("head"))),
    ]:
        places = np.round(places, 9)
        shape = [len(np.unique(places[:, axis])) for axis in range(3)]
        record(file, variable, shape, np.where(mask, values, np.nan)[np.lexsort(places.T)], spacing)


def write(grid, label, kind, **settings):
    extension = {"XMLImageData": "vti", "XMLRectilinearGrid": "vtr", "DataSet": "vtk"}[kind]
    file = "-".join([label, *map(str, settings.values())]) + "." + extension
    writer, reader = getattr(vtk, f"vtk{kind}Writer")(), getattr(vtk, f"vtk{kind}Reader")()
    if settings.get("NumberOfPieces"):
        # A reader gives the writer only the piece that it asks for; a grid in memory is written whole each time.
        source = reader.NewInstance()
        source.SetFileName(write(grid, file + "-whole", kind))
        writer.SetInputConnection(source.GetOutputPort())
    else:
        writer.SetInputData(grid)
    for key, value in settings.items():
        getattr(writer, "Set" + key)(value)
    writer.SetFileName(file)
    writer.Write()
    reader.SetFileName(file)
    reader.Update()
    record_vtk(file, reader.GetOutput())
    return file


def write_all(grid, label):
    xml = "XMLImageData" if grid.IsA("vtkImageData") else "XMLRectilinearGrid"
    for mode in (0, 2):
        write(grid, label, xml, DataMode=mode)
    for encoding in (1, 2):
        write(grid, label, "DataSet", FileType=encoding)


for (mode, encode), zlib, header, order in itertools.product([(1, 1), (2, 0), (2, 1)], (0, 1), (32, 64), (0, 1)):
    settings = dict(DataMode=mode, EncodeAppendedData=encode, CompressorType=zlib, HeaderType=header, ByteOrder=order)
    write(image(), "encoding", "XMLImageData", **settings, BlockSize=120)
for dtype in "i1 u1 i2 u2 i4 u4 i8 u8 f4".split():
    write_all(image(dtype=dtype), dtype)
for label, extent in dict(x=(2, 2, 0, 4, 0, 3), y=(0, 4, 1, 1, 0, 3), z=(0, 4, 0, 3, 0, 0)).items():
    for signs in [(1, 1, 1), (-1, 1, -1), (1, -1, 1)]:
        write_all(image(extent, np.multiply(signs, (2, 0.5, 3))), f"flat-{label}{signs}")
for order, signs in itertools.product(itertools.permutations(range(3)), [(1, 1, 1), (-1, 1, 1), (1, -1, -1)]):
    write(image(direction=np.eye(3)[list(order)] * signs), f"direction{order}{signs}", "XMLImageData")
for mode, ghosts in itertools.product((0, 1, 2), (0, 1)):
    write(image(), "pieces", "XMLImageData", NumberOfPieces=4, DataMode=mode, GhostLevel=ghosts)
write(image(), "version", "DataSet", FileVersion=42)
blanked = image()
blanked.AllocateCellGhostArray().SetValue(9, vtk.vtkDataSetAttributes.HIDDENCELL)
blanked.AllocatePointGhostArray().SetValue(66, vtk.vtkDataSetAttributes.HIDDENPOINT)
write_all(blanked, "blanked")
write_all(rectilinear([0, 1, 2, 3], [0, 2, 4], [0]), "even")
write_all(rectilinear([5, 4, 1, 0], [0, 2, 7], [0, -1, -2]), "uneven")
write(rectilinear(range(7), range(0, 10, 2), [0]), "pieces", "XMLRectilinearGrid", NumberOfPieces=3)

MARKERS = [-9999, -9999.9, 0, -9999999, 1e20, 9.96921e36, 3.4028234663852886e38, -3.4028234663852886e38, np.nan]
DRIVERS = [("GSAG", []), ("GSBG", []), ("GS7BG", []), ("AAIGrid", []), ("AAIGrid", ["SIGNIFICANT_DIGITS=6"])]
for (driver, options), marker, kind in itertools.product(DRIVERS, MARKERS, (gdal.GDT_Float32, gdal.GDT_Float64)):
    field = 1e-15 * random.lognormal(size=(5, 13))
    field[1, 2] = field[4, 0] = marker
    source = gdal.GetDriverByName("MEM").Create("", 13, 5, 1, kind)
    source.SetGeoTransform((100, 2, 0, 50, 0, -0.5))
    source.GetRasterBand(1).SetNoDataValue(marker)
    source.GetRasterBand(1).WriteArray(field)
    file = f"{driver}{len(options)}-{kind}-{marker}.grd"
    gdal.GetDriverByName(driver).CreateCopy(file, source, options=options)
    stored = gdal.Open(file).ReadAsArray().astype(float)
    if driver == "AAIGrid":
        # GDAL does not itself know every rounded marker.
        stored[1, 2] = stored[4, 0] = np.nan
    else:
        stored[stored > 1.7e38] = np.nan
    record(file, None, [13, 5, 1], stored[::-1], [2, 0.5, None])

json.dump(cases, sys.stdout)
