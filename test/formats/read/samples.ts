// A small file for each way of storing the grid `VALUES`.
import { samples as arrays } from './array-fixtures.ts';
import { samples as decks } from './eclipse-fixtures.ts';
import { samples as basic } from './fixtures.ts';
import { samples as grids } from './grid-fixtures.ts';
import { samples as images } from './image-fixtures.ts';

export const allSamples = [...basic, ...arrays, ...decks, ...grids, ...images];
