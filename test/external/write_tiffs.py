"""Writes TIFFs with GDAL, tifffile, libtiff and Pillow into a folder, and prints what each file holds as JSON."""
import itertools
import json
import os
import subprocess
import sys

import numpy as np
import tifffile
from osgeo import gdal, gdal_array, osr
from PIL import Image

gdal.UseExceptions()
gdal.SetConfigOption("GDAL_PAM_ENABLED", "NO")
gdal.SetConfigOption("GDAL_TIFF_INTERNAL_MASK", "YES")
os.chdir(sys.argv[1])
random = np.random.default_rng(1)
cases = []


def case(file, layers, **more):
    """`layers` is indexed [z, y, x] or [y, x], from the top left. Its doubles go to a file of their own."""
    layers = np.asarray(layers, dtype="<f8")
    layers = layers.reshape((-1,) + layers.shape[-2:])
    expected = f"{len(cases)}.f8"
    layers.tofile(expected)
    cases.append(dict(file=file, shape=layers.shape[::-1], expected=expected, **more))


def with_gdal(name, bands, options="", edit=None, **more):
    """The expected values are those that GDAL reads back, masked and scaled."""
    name += ".tif"
    bands = bands.reshape((-1,) + bands.shape[-2:])
    kind = gdal_array.NumericTypeCodeToGDALTypeCode(bands.dtype)
    file = gdal.GetDriverByName("GTiff").Create(name, *bands.shape[::-1], kind, options.split())
    if edit:
        edit(file)
    for k, band in enumerate(bands):
        file.GetRasterBand(k + 1).WriteArray(band)
    del file
    as_gdal_reads(name, **more)


def as_gdal_reads(name, names=None, **more):
    file = gdal.Open(name)
    for k in range(file.RasterCount):
        band = file.GetRasterBand(k + 1)
        values = band.ReadAsArray().astype("f8") * (band.GetScale() or 1) + (band.GetOffset() or 0)
        values[band.GetMaskBand().ReadAsArray() == 0] = np.nan
        variable = names[k] if names else f"band {k + 1}" if file.RasterCount > 1 else "grey"
        case(name, values, variable=variable, **more)


def noise(dtype, shape=(37, 45)):
    if np.dtype(dtype).kind == "f":
        values = np.exp(random.normal(0, 2, shape)).astype(dtype)
    else:
        limits = np.iinfo(dtype)
        values = random.integers(max(limits.min, -(2**50)), min(limits.max, 2**50), shape).astype(dtype)
    values[..., 5:20, 10:] = 7
    return values


TILES = "TILED=YES BLOCKXSIZE=16 BLOCKYSIZE=16"
LAYOUTS = dict(strips="BLOCKYSIZE=8", tiles=f"{TILES} BIGTIFF=YES", motorola="ENDIANNESS=BIG")
RGB = ["red", "green", "blue"]

# Compression, predictors and sample types.
for dtype, (layout, options) in itertools.product("u1 i2 u2 i4 u4 i8 u8 f4 f8".split(), LAYOUTS.items()):
    schemes = [("NONE", 1), ("PACKBITS", 1), ("LZW", 1), ("LZW", 2), ("DEFLATE", 2), ("ZSTD", 1), ("ZSTD", 2)]
    # libtiff 4.5 scrambles big-endian floats when it writes them with predictor 3.
    schemes += [("DEFLATE", 3), ("LZW", 3)] * (dtype[0] == "f" and layout != "motorola")
    for scheme, predictor in schemes:
        with_gdal(f"{dtype}-{layout}-{scheme}-{predictor}", noise(dtype), f"{options} COMPRESS={scheme} PREDICTOR={predictor}")
for interleave, dtype, scheme in itertools.product(("PIXEL", "BAND"), ("u2", "f4", "f8"), ("LZW PREDICTOR=2", "ZSTD")):
    with_gdal(f"bands-{interleave}-{dtype}-{scheme[:3]}", noise(dtype, (3, 37, 45)), f"INTERLEAVE={interleave} COMPRESS={scheme}")
with_gdal("bands-predictor3", noise("f4", (2, 37, 45)), "COMPRESS=DEFLATE PREDICTOR=3")
for scheme in ("LERC", "LZMA", "WebP"):
    gdal.Translate(f"{scheme}.tif", "bands-PIXEL-u2-LZW.tif", outputType=gdal.GDT_Byte, creationOptions=[f"COMPRESS={scheme}"])
    cases.append(dict(file=f"{scheme}.tif", refusal=f"{scheme} compression"))
for bits, (layout, options) in itertools.product((1, 2, 3, 4, 7, 9, 10, 12, 15, 17, 24, 31), LAYOUTS.items()):
    values = random.integers(0, 2**bits, (2, 37, 45)).astype("u1" if bits < 8 else "u2" if bits < 16 else "u4")
    with_gdal(f"bits{bits}-{layout}", values, f"{options} NBITS={bits} COMPRESS=LZW PHOTOMETRIC=MINISBLACK")
for predictor in (1, 2, 3):
    with_gdal(f"half-{predictor}", noise("f4"), f"NBITS=16 COMPRESS=DEFLATE PREDICTOR={predictor}")
smooth = np.array([120 + 90 * np.sin(np.add.outer(np.arange(37) / (9 + k), np.arange(45) / 11)) for k in range(3)], "u1")
for layout, options in dict(strips="BLOCKYSIZE=16", tiles=TILES).items():
    with_gdal(f"jpeg-grey-{layout}", smooth[0], f"{options} COMPRESS=JPEG", within=2, note="JPEG")
    for space, within in (("RGB", 2), ("RGB INTERLEAVE=BAND", 2), ("YCBCR", 14)):
        with_gdal(f"jpeg-{space[-4:].strip()}-{layout}", smooth, f"{options} COMPRESS=JPEG PHOTOMETRIC={space}", names=RGB, within=within)

with open("rgb-coded.jpg", "wb") as file:
    gdal.Translate("whole.tif", "jpeg-RGB-strips.tif", creationOptions=["COMPRESS=JPEG", "BLOCKYSIZE=48", "JPEGTABLESMODE=0"])
    page = tifffile.TiffFile("whole.tif").pages[0]
    file.write(open("whole.tif", "rb").read()[page.dataoffsets[0] :][: page.databytecounts[0]])
case("rgb-coded.jpg", np.array(Image.open("rgb-coded.jpg"))[..., 1], variable="green", within=2)

# Fax coding: runs of every length in both colours, blobs and noise.
lengths = np.r_[0:70, 64:2800:61]
runs = np.arange(2811) < lengths[:, None]
blobs = np.kron(random.random((20, 30)) < 0.5, np.ones((5, 7))) + (random.random((100, 210)) < 0.02) == 1
for label, bits in dict(runs=np.r_[runs, ~runs][random.permutation(2 * len(runs))], blobs=blobs, noise=random.random((60, 67)) < 0.5).items():
    with_gdal(f"rle-{label}", bits.astype("u1"), "NBITS=1 COMPRESS=CCITTRLE")
    for scheme, order in itertools.product(("g4", "g3:1d", "g3:2d", "g3:2d:fill", "none", "lzw", "zip"), ("msb2lsb", "lsb2msb")):
        name = f"{label}-{scheme.replace(':', '')}-{order}.tif"
        layout = ["-t", "-w", "64", "-l", "32"] if label == "blobs" else ["-r", "50"]
        subprocess.run(["tiffcp", "-c", scheme, "-f", order, *layout, f"rle-{label}.tif", name], check=True)
        case(name, bits)
Image.fromarray(blobs).save("pillow-g4.tif", compression="group4")
case("pillow-g4.tif", blobs)

# Missing cells.
LARGEST = float(np.finfo("f4").max)
for k, (dtype, marker) in enumerate([("u1", 255), ("i2", -32768), ("u4", 2**32 - 1), ("i4", -(2**31)), ("f4", -9999.9), ("f4", LARGEST), ("f4", -LARGEST), ("f4", 1e30), ("f4", np.nan), ("f8", -9999.9), ("f8", np.finfo("f8").min), ("f8", 0)]):
    values = noise(dtype)
    values[:16, 16:] = marker
    for layout, options in dict(dense="", sparse=f"{TILES} SPARSE_OK=YES COMPRESS=LZW").items():
        with_gdal(f"marker{k}-{layout}", values, options, lambda file: file.GetRasterBand(1).SetNoDataValue(float(marker)))
for k, (dtype, stored, text) in enumerate([("f4", -LARGEST, "-3.4028e+38"), ("f4", LARGEST, "3.4028e38"), ("f4", -LARGEST, "-3.40282e+038"), ("f4", LARGEST, "3.403e38"), ("f4", -LARGEST, "-3.4e+38"), ("f4", -3.4e38, "-3.4e+38"), ("f8", -LARGEST, "-3.4028235e+38"), ("f8", np.float32(-9999.9), "-9999.9"), ("f8", -9999.9, "-9999.900390625"), ("f8", np.finfo("f8").min, "-1.79769e+308"), ("f4", -LARGEST, "-1.7976931348623157e+308"), ("i2", -9999, "-9999.0"), ("i8", -(2**63), str(-(2**63))), ("f2", -9999, "-9999")]):
    values = noise(dtype)
    values[3] = stored
    tifffile.imwrite(f"rounded{k}.tif", values, extratags=[(42113, "s", 0, text)])
    case(f"rounded{k}.tif", np.where(np.arange(37)[:, None] == 3, np.nan, values))
values = noise("i2")
values[8:24] = 0
with_gdal("sparse-strips", values, "BLOCKYSIZE=8 SPARSE_OK=YES", note="read as 0")
mask = (255 * (random.random((37, 45)) < 0.8)).astype("u1")
mask[:16, :16] = 0


def add_mask(file):
    file.CreateMaskBand(gdal.GMF_PER_DATASET)
    file.GetRasterBand(1).GetMaskBand().WriteArray(mask)


for dtype, count in (("u1", 1), ("f4", 1), ("u2", 2)):
    name = f"mask-{dtype}"
    with_gdal(name, noise(dtype, (count, 37, 45)), f"{TILES} SPARSE_OK=YES", add_mask, note="mask")
    gdal.Translate(f"{name}-cog.tif", f"{name}.tif", format="COG", creationOptions=["OVERVIEW_COUNT=2"])
    as_gdal_reads(f"{name}-cog.tif", note="mask")


def scale_bands(file):
    for k in range(file.RasterCount):
        band = file.GetRasterBand(k + 1)
        band.SetNoDataValue(7)
        band.SetDescription(f"k <{k}>")
        band.SetScale([0.01, 1, -2.5e-13][k])
        band.SetOffset([3, 0, 0][k])


for dtype, count in itertools.product(("u1", "i2", "f4"), (1, 3)):
    with_gdal(f"scaled-{dtype}-{count}", noise(dtype, (count, 37, 45)), "PHOTOMETRIC=MINISBLACK", scale_bands, note="0.01")


def scale_heights(file):
    system = osr.SpatialReference()
    system.SetFromUserInput("EPSG:32633+5773")
    file.SetSpatialRef(system)
    file.SetGeoTransform((500, 10, 0, 900, 0, -20))
    scale_bands(file)


with_gdal("scaled-heights", noise("i2"), "", scale_heights, note="0.01", cell=[10, 20])

# The place on the map.
field = noise("f4")


def on_map(name, transform, values, epsg=32633, **more):
    file = gdal.GetDriverByName("GTiff").Create(name, 45, 37, 1, gdal.GDT_Float32)
    system = osr.SpatialReference()
    system.ImportFromEPSG(epsg)
    file.SetSpatialRef(system)
    file.SetGeoTransform(transform)
    file.GetRasterBand(1).WriteArray(field)
    del file
    case(name, values, **more)


for x, y in itertools.product((1, -1), (1, -1)):
    on_map(f"steps{x}{y}.tif", (500, 10 * x, 0, 900, 0, 20 * y), field[::-y, ::x], cell=[10, 20])
on_map("turned.tif", (0, 8, 12, 0, 6, -16), field, cell=[10, 20], note="turned 36.87°")
on_map("turned-south-up.tif", (0, 8, -12, 0, 6, 16), field[::-1], cell=[10, 20], note="turned 36.87°")
on_map("sheared.tif", (0, 10, 12, 0, 0, -16), field, cell=[10, 20], note="sheared")
on_map("degrees.tif", (5, 0.5, 0, 69.25, 0, -0.5), field, epsg=4326, cell=[0.5, 0.5], note="degrees.*latitude 60°")
tifffile.imwrite("negative-scale.tif", field, extratags=[(33550, "d", 3, (10, -20, 0)), (33922, "d", 6, (0,) * 6)])
case("negative-scale.tif", field, cell=[10, 20], note="negative")

# Stacks with more axes than x, y and z.
stack = noise("u2", (2, 4, 3, 37, 45))
for k, options in enumerate([{}, dict(truncate=True), dict(truncate=True, byteorder=">"), dict(compression="zlib")]):
    metadata = dict(axes="TZCYX", unit="um", spacing=3)
    tifffile.imwrite(f"imagej{k}.tif", stack, imagej=True, resolution=(4, 2), metadata=metadata, **options)
    for t, c in itertools.product(range(2), range(3)):
        case(f"imagej{k}.tif", stack[t, :, c], variable=f"channel {c + 1}, frame {t + 1}", cell=[0.25, 0.5, 3])
for axes in ("TZCYX", "CZTYX", "ZTCYX"):
    sizes = dict(PhysicalSizeX=0.25, PhysicalSizeY=0.5, PhysicalSizeZ=3000, PhysicalSizeZUnit="nm")
    ordered = stack.transpose(["TZCYX".index(axis) for axis in axes])
    tifffile.imwrite(f"{axes}.ome.tif", ordered, photometric="minisblack", metadata=dict(axes=axes, **sizes))
    tifffile.imwrite(f"{axes}.tif", ordered, photometric="minisblack", metadata=dict(axes=axes))
    case(f"{axes}.ome.tif", stack[1, :, 2], variable="channel 3, frame 2", cell=[0.25, 0.5, 3])
    case(f"{axes}.tif", stack[1, :, 2], variable="channel 3, frame 2")
tifffile.imwrite("four-axes.tif", stack[0], photometric="minisblack")
case("four-axes.tif", stack[0, 1], variable="stack 2", note="4 × 3 × 37 × 45")
tifffile.imwrite("shaped-one-directory.tif", stack[0, :, 0], photometric="minisblack", truncate=True)
case("shaped-one-directory.tif", stack[0, :, 0])
tifffile.imwrite("volume.tif", stack[0, :, 0], photometric="minisblack", volumetric=True, tile=(1, 16, 16))
cases.append(dict(file="volume.tif", refusal="volume"))
with tifffile.TiffWriter("two.ome.tif") as file:
    for t in range(2):
        file.write(stack[t, :, 0], photometric="minisblack", metadata=dict(axes="ZYX"))
case("two.ome.tif", stack[1, :, 0], variable="image 2")
tifffile.imwrite("planes-as-colours.tif", np.stack([field, 2 * field, 3 * field]), photometric="rgb", planarconfig="separate")
case("planes-as-colours.tif", 2 * field, variable="green", note="3 × 37 × 45")
case("planes-as-colours.tif", [field, 2 * field, 3 * field])
colours = noise("u1", (2, 4, 37, 45, 3))
tifffile.imwrite("colours.ome.tif", colours, photometric="rgb", metadata=dict(axes="TZYXS"))
tifffile.imwrite("colours-imagej.tif", colours, imagej=True, truncate=True, metadata=dict(axes="TZYXS"))
for name in ("colours.ome.tif", "colours-imagej.tif"):
    case(name, colours[1, ..., 2], variable="frame 2, blue")
for name, options in {"unnamed.ome.tif": {}, "unnamed-imagej.tif": dict(imagej=True)}.items():
    tifffile.imwrite(name, stack[0, :, 0], photometric="minisblack", **options)
    case(name, stack[0, :, 0], note="4 channels and no slices")
for k, options in enumerate([{}, dict(compression="tiff_lzw")]):
    Image.fromarray(field).save(f"one-of-a-stack{k}.tif", description="ImageJ=1.53t\nimages=9\nslices=9\n", **options)
    case(f"one-of-a-stack{k}.tif", field, note="declares 9 pages, but the file has 1")

print(json.dumps(cases))
