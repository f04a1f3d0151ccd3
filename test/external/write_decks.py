"""Writes random Eclipse decks, and prints as JSON what OPM reads from each.

Arguments: the folder, the seed and the number of decks.
The decks keep to what OPM 2022.10 and later versions read alike, which leaves out SKIP.
"""
import json
import random
import sys
from itertools import product
from math import prod
from pathlib import Path

from opm.io.ecl_state import EclipseState
from opm.io.parser import Parser

MILLIDARCY = 9.869232667160130e-16
PERMEABILITIES = ["PERMX", "PERMY", "PERMZ"]
REMARKS = ["", "", "", " -- a/b", "   horizontal, mD", " (mD/ft)", " 2 layers", " 1998", " it's PORO", ","]
AFTER_SLASH = ["", "", " the end", " -- PERMX", " 7 8 /"]
DISTRACTIONS = [
    "NOECHO\n",
    "INIT\n",
    "\n-- PERMX\n",
    "RPTGRID\nPERMX PORO /\n",
    "RPTGRID\nPERMX\nDX\n/\n",
    "FAULTS\nBOX 1 1 1 1 1 1 X /\n'END' 1 1 1 1 1 1 Y /\n/\n",
    "MAPAXES\n0 1 0 0 1 0 /\n",
    "GRIDFILE\n0 1 /\n",
]


class Writer:
    def __init__(self, folder, rng):
        self.folder = folder
        self.rng = rng
        self.shape = [rng.randint(2, 4), rng.randint(2, 3), rng.randint(1, 3)]
        self.whole = [end for side in self.shape for end in (1, side)]
        self.files = 0

    def keyword(self, name):
        rng = self.rng
        return rng.choice(["", "", "  "]) + rng.choice([name, name, name.lower()]) + rng.choice(REMARKS) + "\n"

    def record(self, items):
        separator = self.rng.choice([" ", " ", ",", ", ", "\t"])
        words = [f"{item}{self.rng.choice([separator] * 5 + [chr(10)])}" for item in items]
        return "".join(words) + "/" + self.rng.choice(AFTER_SLASH) + "\n"

    def records(self, name, records):
        return self.keyword(name) + "".join(map(self.record, records)) + "/\n"

    def name(self, name):
        return self.rng.choice([name, f"'{name}'"])

    def number(self, name):
        if name.endswith("NUM"):
            return self.rng.randint(1, 2)
        value = self.rng.randint(1, 99) / (100 if name == "PORO" else 4)
        return self.rng.choice([f"{value}", f"{value:E}", f"{value:E}".replace("E", "D")])

    def array(self, name, count, defaults=0):
        items = []
        while count:
            times = self.rng.choice([1, 1, self.rng.randint(1, count)])
            items.append(f"{times}*{self.number(name)}" if times > 1 else self.number(name))
            count -= times
        return self.keyword(name) + self.record(items + [f"{defaults}*"] * (defaults > 0))

    def box(self):
        return [end for side in self.shape for end in sorted(self.rng.choices(range(1, side + 1), k=2))]

    def box_items(self):
        return self.rng.choice([["6*"], self.box(), [self.rng.choice([end, "1*"]) for end in self.box()]])

    def in_box(self, name, box):
        cells = prod(box[k + 1] - box[k] + 1 for k in (0, 2, 4))
        return self.keyword("BOX") + self.record(box) + self.array(name, cells)

    def definition(self, name):
        cells, layer = prod(self.shape), prod(self.shape[:2])
        styles = [
            lambda: self.array(name, cells),
            lambda: self.records("EQUALS", [[self.name(name), self.number(name)]]),
            lambda: self.in_box(name, self.whole[:5] + [1]) + self.keyword("ENDBOX"),
            lambda: self.in_box(name, self.box()) + self.in_box(name, self.whole[:5] + [1]) + "ENDBOX\n",
        ]
        if name == "PERMX":
            styles.append(lambda: self.array(name, layer, cells - layer))
        return self.rng.choice(styles)()

    def operation(self):
        """OPM 2022.10 operates in SI units, so only porosity gets the formulas that are not linear."""
        rng = self.rng
        target, source = rng.choices(PERMEABILITIES, k=2)
        return rng.choice([
            [target, rng.choice(["MULTA", "MULTX", "ADDX", "COPY", "MINLIM", "MAXLIM", "ABS"]), source, 3, 0.5],
            [target, "MULTIPLY", "PORO", "2*"],
            ["PORO", rng.choice(["POLY", "MULTP", "INV"]), "PORO", 0.5, 0.7],
            ["PORO", "SLOG", "PORO", -1, -0.01],
        ])

    def edit(self):
        rng = self.rng
        target, source = rng.sample(PERMEABILITIES, 2)
        region = [rng.randint(1, 2), *rng.choice([[], ["M"], ["F"], ["O"]])]
        operated, *operation = self.operation()
        scalars = [
            [self.name(name), self.number(name), *rng.choice([[], self.box_items()])]
            for name in rng.choices(PERMEABILITIES, k=rng.randint(1, 3))
        ]
        return rng.choice([
            self.records(rng.choice(["EQUALS", "ADD", "MULTIPLY", "MINVALUE", "MAXVALUE"]), scalars),
            self.records(rng.choice(["EQUALS", "ADD", "MULTIPLY"]), scalars),
            self.records("COPY", [[self.name(source), self.name(target), *self.box_items()]]),
            self.records(rng.choice(["EQUALREG", "ADDREG", "MULTIREG"]), [[target, self.number(target), *region]]),
            self.records("COPYREG", [[source, target, *region]]),
            self.records("OPERATE", [[operated, *self.box_items(), *operation]]),
            self.records("OPERATER", [[operated, region[0], *operation]]),
            self.keyword("BOX") + self.record(self.box_items()),
            self.in_box(target, self.box()),
            self.keyword("ENDBOX"),
            rng.choice(DISTRACTIONS),
        ])

    def included(self, text):
        """Sometimes moves the text to a file, or to a file within a file."""
        if self.rng.random() < 0.75:
            return text
        self.files += 1
        file = f"{self.files}.inc"
        parked = self.rng.choice(["", "ENDINC\nMULTIPLY\nPERMX 100 /\n/\n"])
        (self.folder / "inc" / file).write_text(self.included(text) + parked)
        return self.keyword("INCLUDE") + self.record([f"'{self.rng.choice(['inc', './inc', '$DIR'])}/{file}'"])

    def geometry(self):
        sides = [[self.rng.randint(1, 9) for _ in range(side)] for side in self.shape]
        cells = [cell[::-1] for cell in product(*map(range, reversed(self.shape)))]
        layer = prod(self.shape[:2])
        text = f"TOPS\n{layer}*1000 /\n"
        for axis, name in enumerate(["DX", "DY", "DZ"]):
            by_cell = [sides[axis][cell[axis]] for cell in cells]
            keyword, values = self.rng.choice([(name + "V", sides[axis]), (name, by_cell), (name, by_cell[:layer])])
            text += self.keyword(keyword) + self.record(values)
        return text

    def deck(self):
        rng = self.rng
        active = [1] * prod(self.shape)
        if rng.random() < 0.3:
            active[-1] = 0
        head = "RUNSPEC\nTITLE\n" + rng.choice(["PERMX", "End point test", "3 x 2 / case"]) + "\n"
        head += self.keyword("DIMENS") + self.record(self.shape) + self.records("PATHS", [["'DIR'", "'inc'"]])
        head += rng.choice(["", "GRIDOPTS\nYES 2 /\n", "GRIDOPTS\nYES /\n"]) + self.keyword("GRID")
        parts = [self.geometry(), self.keyword("ACTNUM") + self.record(active)]
        parts += [self.array(name, len(active)) for name in ["FLUXNUM", "MULTNUM", "OPERNUM"]]
        parts += [self.definition(name) for name in ["PORO", *PERMEABILITIES]]
        parts += [self.edit() for _ in range(rng.randint(0, 10))]
        doubling = "MULTIPLY\nPERMX 2 /\n/\n"
        endings = ["", "END\n" + doubling, "EDIT\n" + doubling, "EDIT\n" + self.array("PERMX", len(active)), "PROPS\n"]
        parts.append(rng.choice(endings))
        return head + "".join(map(self.included, parts)) + doubling * parts[-1].startswith("END")


def reading(path):
    state = EclipseState(Parser().parse(str(path)))
    grid, fields = state.grid(), state.field_props()
    arrays = {name: [value / MILLIDARCY for value in fields[name]] for name in PERMEABILITIES}
    return {
        "file": str(path),
        "shape": [grid.nx, grid.ny, grid.nz],
        "volume": sum(grid.getCellVolume(cell) for cell in range(grid.cartesianSize)),
        "active": {**arrays, "PORO": list(fields["PORO"])},
    }


root, seed, count = Path(sys.argv[1]), int(sys.argv[2]), int(sys.argv[3])
readings = []
for case in range(count):
    folder = root / str(case)
    (folder / "inc").mkdir(parents=True)
    (folder / "CASE.DATA").write_text(Writer(folder, random.Random(f"{seed} {case}")).deck())
    readings.append(reading(folder / "CASE.DATA"))
print(json.dumps(readings))
