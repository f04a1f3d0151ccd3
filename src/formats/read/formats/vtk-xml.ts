// VTK's XML files: ImageData (.vti) and RectilinearGrid (.vtr), as VTK, ParaView, PyVista and pyevtk write them.
import { InputError } from '../../../core/shared/errors.ts';
import { product, type Format, type ReadContext, type Triple } from '../support/contents.ts';
import { hasSignature, narrowed, parsePrinted } from '../support/cursor.ts';
import { damaged, MAX_PARTS } from '../support/limits.ts';
import { wordsOf } from '../support/lines.ts';
import { liesWithin, tripleOf } from '../support/sampled-grid.ts';
import { quote } from '../support/text.ts';
import {
  checkCoordinates,
  MOST_ITEMS,
  notAnImage,
  pointsIn,
  sidesAt,
  stepOf,
  variablesOf,
  type Piece,
  type Site,
  type VtkArray,
} from '../support/vtk/image.ts';
import { childrenOf, readMarkup, type Element } from '../support/vtk/markup.ts';
import { ArrayReader, holdsNumbers } from '../support/vtk/xml-arrays.ts';

const SIGNATURE = /^\s*(<[?!][^]*)?<VTKFile\b/;
/** Files that only list other files. */
const INDEX = /^(P[A-Z]\w+|Collection|vtk\w+)$/;
const SECTIONS: [string, Site][] = [
  ['CellData', 'cells'],
  ['PointData', 'points'],
];

type Note = ReadContext['note'];

function numbersIn({ attributes }: Element, key: string, count: number): number[] | undefined {
  const text = attributes[key];
  if (text === undefined) return undefined;
  const numbers = wordsOf(text).map((word) => parsePrinted(word) ?? NaN);
  if (numbers.length !== count || !numbers.every(Number.isFinite))
    throw damaged(`${key} is ${quote(text)}, not ${count === 1 ? 'a number' : `${count} numbers`}`);
  return numbers;
}

function extentOf(element: Element, key: string): number[] {
  const extent = numbersIn(element, key, 6);
  if (!extent?.every(Number.isSafeInteger)) throw damaged(`its ${element.tag} has no ${key} of whole numbers`);
  return extent;
}

const arraysIn = ({ children }: Element) => children.filter(({ tag }) => tag === 'DataArray' || tag === 'Array');

function readSection(section: Element, site: Site, points: Triple, reader: ArrayReader, note: Note): VtkArray[] {
  return arraysIn(section).flatMap((array) => {
    const name = array.attributes.Name || 'values';
    if (!holdsNumbers(array)) {
      note(`The array ${quote(name)} is skipped: its type is ${quote(array.attributes.type ?? '')}.`);
      return [];
    }
    const what = `the array ${quote(name)}`;
    const [components] = numbersIn(array, 'NumberOfComponents', 1) ?? [1];
    if (!Number.isInteger(components) || components < 1 || components > MAX_PARTS)
      throw new InputError(`An array may have from 1 to ${MAX_PARTS} components, but ${what} has ${components}`);
    const values = reader.read(array, components * product(sidesAt(site, points)), what);
    const componentNames = Array.from({ length: components }, (_, k) => array.attributes[`ComponentName${k}`]);
    return { name, site, values, components, componentNames, active: name === section.attributes.Scalars };
  });
}

/** The steps of a rectilinear grid, each of whose pieces gives its own stretch of the coordinates. */
function meanSteps(pieces: (Piece & { element: Element })[], points: Triple, reader: ArrayReader, note: Note) {
  return tripleOf((axis) => {
    checkCoordinates(points[axis]);
    const line = new Float64Array(points[axis]).fill(NaN);
    for (const { element, start, sides } of pieces) {
      const array = childrenOf(element, 'Coordinates').flatMap(arraysIn).at(axis);
      if (!array) throw damaged(`a piece has no ${'xyz'[axis]} coordinates`);
      line.set(reader.read(array, sides[axis], `the array of ${'xyz'[axis]} coordinates`), start[axis]);
    }
    return stepOf(line.filter(Number.isFinite), axis, note);
  });
}

const componentsIn = ({ attributes, children }: Element): number =>
  children.reduce((sum, child) => sum + componentsIn(child), Math.abs(Number(attributes.NumberOfComponents)) || 0);

function gridIn(root: Element): Element {
  const { type = root.children.at(0)?.tag ?? '' } = root.attributes;
  if (INDEX.test(type))
    throw new InputError(`The file is a VTK ${quote(type)}, which lists other files: save the image as one .vti file`);
  if (type !== 'ImageData' && type !== 'RectilinearGrid') throw notAnImage(type);
  const [grid] = childrenOf(root, type);
  if (!grid) throw damaged(`it has no ${type} element`);
  return grid;
}

export const vtkXml: Format<Uint8Array> = {
  format: 'vtk-xml',
  label: 'VTK image or rectilinear grid',
  extensions: ['.vti', '.vtr'],
  recognises: (bytes) => hasSignature(bytes, SIGNATURE),
  async read(bytes, { note }) {
    const { root, appended } = await readMarkup(narrowed(bytes, SIGNATURE));
    const grid = gridIn(root);
    const reader = new ArrayReader(root, appended);
    const whole = extentOf(grid, 'WholeExtent');
    const points = pointsIn(whole, 'WholeExtent');
    if (componentsIn(grid) > MOST_ITEMS)
      throw new InputError(`The file has more than ${MOST_ITEMS} arrays and components`);
    const pieces = childrenOf(grid, 'Piece').flatMap((element) => {
      const extent = extentOf(element, 'Extent');
      // A process that has no share of the image writes an empty extent.
      if (points.some((_, axis) => extent[2 * axis + 1] < extent[2 * axis])) return [];
      const box = { start: tripleOf((axis) => extent[2 * axis] - whole[2 * axis]), sides: pointsIn(extent, 'Extent') };
      if (!liesWithin(box, points)) throw damaged('a piece lies outside the whole extent');
      const arrays = SECTIONS.flatMap(([tag, site]) =>
        childrenOf(element, tag).flatMap((section) => readSection(section, site, box.sides, reader, note)),
      );
      return { ...box, arrays, element };
    });
    const steps =
      grid.tag === 'ImageData' ? (numbersIn(grid, 'Spacing', 3) ?? []) : meanSteps(pieces, points, reader, note);
    return variablesOf({ points, steps, direction: numbersIn(grid, 'Direction', 9), pieces }, note);
  },
};
