// Small VTK, Surfer, geone, ParFlow and GRASS files, built from the formats' definitions.
import { deflateSync } from 'node:zlib';
import { bytesOf, doubles, VALUES } from './fixtures.ts';

const raw = (array) => Buffer.from(array.buffer);
export const integers = (...numbers) => raw(Int32Array.from(numbers));
export const floats = (...numbers) => raw(Float32Array.from(numbers));
export const base64 = (...parts) => Buffer.from(bytesOf(...parts)).toString('base64');

/** A variable's values as they lie in space: x fastest, with every axis ascending. */
export function ascending({ values, shape: [nx, ny, nz], strides = [1, nx, nx * ny], firstRow, firstLayer }) {
  return Array.from({ length: nx * ny * nz }, (_, cell) => {
    const [i, j, k] = [cell % nx, Math.floor(cell / nx) % ny, Math.floor(cell / (nx * ny))];
    const row = firstRow === 'top' ? ny - 1 - j : j;
    const layer = firstLayer === 'top' ? nz - 1 - k : k;
    return values[i * strides[0] + row * strides[1] + layer * strides[2]];
  });
}

export const dataArray = (name, content, attributes = 'type="Float64" format="ascii"') =>
  `<DataArray Name="${name}" ${attributes}>\n${content}\n</DataArray>`;

export const piece = (arrays, extent = '0 3 0 2 0 0', more = '') =>
  `<Piece Extent="${extent}">\n<CellData>${arrays}</CellData>${more}</Piece>\n`;

export function vtiFile(pieces, { file = '', image = '', type = 'ImageData', extent = '0 3 0 2 0 0', tail = [] } = {}) {
  const grid = `<${type} WholeExtent="${extent}" ${image}>\n${pieces}</${type}>\n`;
  return bytesOf(`<?xml version="1.0"?>\n<VTKFile type="${type}" ${file}>\n${grid}`, ...tail, '</VTKFile>\n');
}

export const appendedFile = (data, { file = '', encoding = 'raw' } = {}) =>
  vtiFile(piece('<DataArray Name="k" type="Float64" format="appended" offset="0"/>'), {
    file,
    tail: [`<AppendedData encoding="${encoding}">\n_`, data, '\n</AppendedData>\n'],
  });

export const ZLIB = 'compressor="vtkZLibDataCompressor"';
const blocks = [VALUES.slice(0, 4), VALUES.slice(4)].map((part) => deflateSync(doubles(...part)));
const blockHeader = integers(2, 32, 16, ...blocks.map(({ length }) => length));
const inline = (text, file = '') => vtiFile(piece(dataArray('k', text, 'type="Float64" format="binary"')), { file });

export const legacyFile = (body, encoding = 'ASCII', grid = 'STRUCTURED_POINTS\nDIMENSIONS 4 3 1\nSPACING 5 2 1') =>
  bytesOf(`# vtk DataFile Version 3.0\nA title\n${encoding}\nDATASET ${grid}\n`, body, '\n');

export const surfer7File = (values, { version = 1, blank = 1.70141e38, rotation = 0 } = {}) =>
  bytesOf(
    'DSRB',
    integers(4, version),
    'GRID',
    integers(72, 2, 3),
    doubles(0, 0, 5, 2, 2, 55, rotation, blank),
    'DATA',
    integers(48),
    doubles(...values),
  );

/** Each subgrid is its first indices, its sides and its values. */
export const pfbFile = (shape, ...subgrids) =>
  bytesOf(
    doubles(0, 0, 0).swap64(),
    integers(...shape).swap32(),
    doubles(5, 2, 1).swap64(),
    integers(subgrids.length).swap32(),
    ...subgrids.flatMap(([start, sides, values]) => [
      integers(...start, ...sides, 0, 0, 0).swap32(),
      doubles(...values).swap64(),
    ]),
  );

const text = VALUES.join(' ');
const coordinates = ['0 5 10 15', '0 2 4', '0'].map((line) => dataArray('', line)).join('');

export const samples = [
  ['vtk-xml', 'VTI as text', vtiFile(piece(dataArray('k', text)), { image: 'Direction="1 0 0 0 1 0 0 0 1"' })],
  ['vtk-xml', 'VTI in base64', inline(base64(integers(48), doubles(...VALUES)))],
  ['vtk-xml', 'VTI in zlib blocks', inline(base64(blockHeader) + base64(...blocks), ZLIB)],
  [
    'vtk-xml',
    'big-endian VTI with raw data',
    appendedFile(bytesOf(integers(0, 48).swap32(), doubles(...VALUES).swap64()), {
      file: 'byte_order="BigEndian" header_type="UInt64"',
    }),
  ],
  [
    'vtk-xml',
    'VTI with appended base64',
    appendedFile(base64(integers(48)) + base64(doubles(...VALUES)), { encoding: 'base64' }),
  ],
  [
    'vtk-xml',
    'VTI in pieces with ghosts',
    vtiFile(
      piece(dataArray('k', '7 2 4 55'), '0 2 0 2 0 0') +
        piece(dataArray('k', '0 30 0 6') + dataArray('vtkGhostType', '1 0 1 0'), '1 3 0 2 0 0'),
    ),
  ],
  [
    'vtk-xml',
    'VTR',
    vtiFile(piece(dataArray('k', text), undefined, `<Coordinates>${coordinates}</Coordinates>`), {
      type: 'RectilinearGrid',
    }),
  ],
  ['vtk-legacy', 'legacy VTK as text', legacyFile(`CELL_DATA 6\nSCALARS k float\nLOOKUP_TABLE default\n${text}`)],
  [
    'vtk-legacy',
    'binary legacy VTK',
    legacyFile(
      bytesOf(
        'FIELD notes 1\nby 1 1 string\n',
        [0xc2],
        'me\nCELL_DATA 6\nSCALARS k float 1\nLOOKUP_TABLE default\n',
        floats(...VALUES).swap32(),
      ),
      'BINARY',
    ),
  ],
  [
    'vtk-legacy',
    'legacy rectilinear grid',
    legacyFile(
      `POINT_DATA 6\nFIELD data 1\nk 1 6 double\n${text}`,
      'ASCII',
      'RECTILINEAR_GRID\nDIMENSIONS 3 2 1\nX_COORDINATES 3 float\n0 5 10\nMETADATA\nINFORMATION 0\n\nY_COORDINATES 2 float\n0 2\nZ_COORDINATES 1 float\n0',
    ),
  ],
  ['surfer', 'Surfer text', 'DSAA\n3 2\n0 10\n0 2\n2 55\n7 2\n30\n\n4 55\n6\n'],
  ['surfer', 'Surfer 6', bytesOf('DSBB', [3, 0, 2, 0], doubles(0, 10, 0, 2, 2, 55), floats(...VALUES))],
  ['surfer', 'Surfer 7', surfer7File(VALUES)],
  [
    'geone',
    'geone',
    `#\n# NX 3\n# NY 2\n# NZ 1\n# SX 5.0\n# SY 2.0\n# SORTING +x+y+z\n#\nporo perm\n${VALUES.map((value) => `.1 ${value}\n`).join('')}`,
  ],
  ['parflow', 'ParFlow text', `3 2 1\n${VALUES.join('\n')}\n`],
  [
    'parflow',
    'ParFlow binary',
    pfbFile(
      [3, 2, 1],
      [
        [0, 0, 0],
        [2, 2, 1],
        [7, 2, 4, 55],
      ],
      [
        [2, 0, 0],
        [1, 2, 1],
        [30, 6],
      ],
    ),
  ],
  ['esri-ascii', 'GRASS ASCII', 'north: 4\nsouth: 0\neast: 15\nwest: 0\nrows: 2\ncols: 3\n7 2 30\n4 55 6\n'],
].map(([format, label, file]) => ({ format, label, bytes: bytesOf(file) }));
