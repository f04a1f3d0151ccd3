"""Writes media with NumPy, SciPy and Pillow into a folder, and prints what each file holds as JSON."""
import json
import os
import struct
import sys
import zlib

import numpy as np
import scipy.io
import scipy.sparse
from PIL import Image

os.chdir(sys.argv[1])
random = np.random.default_rng(1)
cases = []


def case(file, layers, **more):
    """`layers` is indexed [z, y, x] or [y, x], in the order of the file."""
    layers = np.asarray(layers, dtype=float)
    layers = layers.reshape((-1,) + layers.shape[-2:])
    cases.append(dict(file=file, shape=layers.shape[::-1], values=layers.ravel().tolist(), **more))


block = random.uniform(0, 120, (3, 5, 7))
field = np.exp(random.normal(0, 5, (9, 11)))

for k, dtype in enumerate("<f8 >f8 <f4 >f4 <f2 i1 u1 <i2 >u2 >i4 <u4 <i8 >u8 ?".split()):
    for order in "CF":
        array = np.array(block, dtype=dtype, order=order)
        with open(f"array{k}{order}.npy", "wb") as file:
            np.lib.format.write_array(file, array, version=(1 + k % 3, 0))
        case(file.name, array)

for compress in (False, True):
    name = f"arrays{compress:d}.mat"
    holes = field * (field > 1)
    content = dict(n=3, text="words", z=1j * field, rock=dict(perm=field, poro=field.astype("f4")))
    content.update(cube=block.T.astype("i2"), mask=field > 1, holes=scipy.sparse.csc_matrix(holes))
    cells = np.empty(2, dtype=object)
    cells[:] = ["words", 2 * field]
    scipy.io.savemat(name, dict(content, cells=cells), do_compression=compress)
    case(name, field)
    case(name, field.astype("f4"), variable="rock.poro")
    case(name, block.astype("i2"), variable="cube")
    case(name, field > 1, variable="mask")
    case(name, holes, variable="holes")
    case(name, 2 * field, variable="cells{2}")

for k, delimiter in enumerate([",", "\t", " ", "; ", ", "]):
    np.savetxt(f"table{k}.txt", field, delimiter=delimiter, header="permeability, 9 rows", newline="\r\n")
    case(f"table{k}.txt", field)

# Large and noisy enough to fill LZW's table and to need several strips.
noise = random.integers(0, 256, (301, 203, 3), dtype="u1")
noise[100:200] = (np.add.outer(np.arange(100), np.arange(203)) // 3)[..., None]
grey = noise[..., 0]
deep = grey.astype("u2") * 255 + 7
images = dict(L=Image.fromarray(grey), RGB=Image.fromarray(noise), bits=Image.fromarray(grey > 99), deep=Image.fromarray(deep))
images.update(RGBA=images["RGB"].convert("RGBA"), LA=images["L"].convert("LA"), P=images["RGB"].quantize(13))
images.update(F=Image.fromarray(grey.astype("f4") / 7), I=Image.fromarray(deep.astype("i4") - 999))


def save(mode, name, **options):
    image = images[mode]
    image.save(name, **options)
    if mode in ("RGB", "RGBA", "P"):
        case(name, np.array(image.convert("RGB"))[..., 1], variable="green")
    else:
        case(name, np.array(image.convert("L") if mode == "LA" else image))


for mode in images:
    if mode not in "FI":
        save(mode, f"{mode}.png")
    for compression in ("raw", "tiff_lzw", "tiff_adobe_deflate", "packbits"):
        save(mode, f"{mode}-{compression}.tif", compression=compression)
for mode, predictor in (("L", 2), ("RGB", 2), ("deep", 2), ("F", 2), ("F", 3)):
    save(mode, f"{mode}-predictor{predictor}.tif", compression="tiff_lzw", tiffinfo={317: predictor})
save("L", "L.pgm")
save("RGB", "RGB.ppm")
Image.fromarray(deep.astype("i4")).save("deep.pgm")
case("deep.pgm", deep)
Image.frombytes("I;16B", (203, 301), deep.astype(">u2").tobytes()).save("big-endian.tif")
case("big-endian.tif", deep)

pages = [Image.fromarray(layer) for layer in block.astype("u1")]
pages[0].save("stack.tif", save_all=True, append_images=pages[1:], compression="tiff_lzw")
case("stack.tif", block.astype("u1"))

# Decoders of JPEG may differ in their rounding.
for name, mode, options in (("L", "L", {}), ("progressive", "L", dict(progressive=True)), ("RGB", "RGB", dict(subsampling=0))):
    images[mode].save(f"{name}.jpg", quality=90, **options)
    case(f"{name}.jpg", np.array(Image.open(f"{name}.jpg").convert("L")), within=3)


def chunk(name, data):
    return struct.pack(">I", len(data)) + name + data + struct.pack(">I", zlib.crc32(name + data))


# Pillow reads interlaced PNG but does not write it, so it checks this one.
ADAM7 = [(0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2), (0, 1, 1, 2)]
bits = grey > 99
rows = b"".join(b"\0" + np.packbits(row).tobytes() for x, y, dx, dy in ADAM7 for row in bits[y::dy, x::dx])
with open("interlaced.png", "wb") as file:
    header = chunk(b"IHDR", struct.pack(">IIBBBBB", 203, 301, 1, 0, 0, 0, 1))
    file.write(b"\x89PNG\r\n\x1a\n" + header + chunk(b"IDAT", zlib.compress(rows)) + chunk(b"IEND", b""))
case("interlaced.png", np.array(Image.open("interlaced.png")))

print(json.dumps(cases))
