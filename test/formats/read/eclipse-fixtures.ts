// Small Eclipse decks that each give 7 2 30 4 55 6 on a 3 × 2 grid.
import { bytesOf } from './fixtures.ts';

const DIMENS = 'DIMENS\n3 2 1 /\n';

const decks = {
  'remarks and commas': `RUNSPEC\nTITLE\nEnd test\n${DIMENS}GRID ====\nRPTGRID\nPERMX DX /\npermx  in mD/ft\n7,2,30,\n4,55,6 / end\n`,
  'a long name':
    "-- Exported\nSPECGRID\n3 2 1 1 F /\nGRIDUNIT\n'FEET' /\nPORO\n6*.2 /\nPermeability_x\n7 2 30 4 55 6\n/\n",
  'cell sizes in boxes': `${DIMENS}DYV\n1 3 /\nBOX\n1 2 4* /\nDX\n4*1 /\nENDBOX\nEQUALS\nDX 4 3 3 /\n/\nADD\nDY 1 /\n/\nPERMX 7 2 30 4 55 6 /\n`,
  'skipped parts': `${DIMENS}PATHS\n'A' 'b' /\n/\nINCLUDE\n'$A/c' /\nPERMX\n7 2 30\nSKIP100\n1\nENDSKIP\n4 55 6 /\nCARFIN\nL 6*1 /\nPERMX\n1 /\nENDFIN\nENDINC\nPERMX\n`,
  'edits by region': `${DIMENS}GRIDOPTS\nNO 2 /\nMULTNUM\n1 2 4*1 /\nPERMY\n7 1 30 4 55 6 /\nCOPYREG\nPERMY PERMX 1 /\n/\nEQUALREG\nPERMX 2 2 M /\n/\n`,
  operations: `${DIMENS}PERMR\n3 9 14.5 1.5 27 .5 /\nCOPYBOX\nPERMX 3 3 2 2 1 1 2 2 1 1 1 1 /\n/\nOPERATE\nPERMX 6* MULTA PERMX 2 1 /\nPERMX 3 3 2 2 1 1 ADDX PERMX 4 /\n/\nPROPS\nADD\nSWL 1 /\n/\n`,
};

export const samples = Object.entries(decks).map(([label, text]) => ({
  format: 'grdecl',
  label: `Eclipse deck with ${label}`,
  bytes: bytesOf(text),
}));
