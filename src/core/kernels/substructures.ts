// Torn vectors: their products with the pieces' Schur complements, and the averaging of their copies.
import { F64s } from './support/arrays';
import { blockOfCopy, componentSize, pieceSize, squareOf } from './support/copies';
import { clearNumbers, eliminateNetwork, multiplyNetwork, pack, plainRow, solveDown, solveUp } from './support/dense';
import { ComponentRoom, Scaling, Substructures } from './support/records';
import { denseAdd, denseDot } from './support/simd';

/** yᵢ = Sᵢ wᵢ. */
export function multiplyPieces(from: i32, to: i32, _thread: i32, parts: Substructures, w: F64s, y: F64s): void {
  for (let piece = from; piece < to; piece++) {
    const first = parts.pieceStarts[piece];
    multiplyNetwork(parts.blocks.from(parts.blockStarts[piece]), pieceSize(parts, piece), w.from(first), y.from(first));
  }
}

/** Sets one row of every piece's matrix, where it has that many, from a torn vector. */
export function setPieceRows(from: i32, to: i32, _thread: i32, parts: Substructures, row: i32, values: F64s): void {
  for (let piece = from; piece < to; piece++) {
    const size = pieceSize(parts, piece);
    if (row >= size) continue;
    const block = parts.blocks.from(parts.blockStarts[piece]);
    for (let j = 0; j < row; j++) {
      block[row * size + j] = values[parts.pieceStarts[piece] + j];
      block[j * size + row] = values[parts.pieceStarts[piece] + j];
    }
  }
}

/** Dᵢ = (Σ Tₖ)⁻¹ Tᵢ. */
export function findDeluxeWeights(
  from: i32,
  to: i32,
  thread: i32,
  first: i32,
  parts: Substructures,
  scaling: Scaling,
  room: ComponentRoom,
): void {
  const T = squareOf(room, thread, 0);
  const sum = squareOf(room, thread, 1);
  const L = squareOf(room, thread, 2);
  for (let component = first + from; component < first + to; component++) {
    const size = componentSize(parts, component);
    clearNumbers(sum, size * size);
    for (let copy = parts.copyStarts[component]; copy < parts.copyStarts[component + 1]; copy++) {
      blockOfCopy(parts, copy, size, T);
      denseAdd(1, T, sum, size * size);
      for (let j = 0; j < size; j++) plainRow(T, size, j, scaling.weights.from(scaling.starts[copy] + j * size));
    }
    pack(sum, size, size, L);
    eliminateNetwork(L, size, 0);
    const end = scaling.starts[parts.copyStarts[component + 1]];
    for (let at = scaling.starts[parts.copyStarts[component]]; at < end; at += size) {
      solveDown(L, size, 0, scaling.weights.from(at));
      solveUp(L, size, 0, scaling.weights.from(at));
    }
  }
}

/** μ = Σ Dᵢ wᵢ, from the copies' differences, so that rounding in D cannot move a function whose copies agree. */
export function averageCopies(
  from: i32,
  to: i32,
  _thread: i32,
  parts: Substructures,
  scaling: Scaling,
  w: F64s,
  mu: F64s,
): void {
  for (let component = from; component < to; component++) {
    const size = componentSize(parts, component);
    const average = mu.from(parts.componentStarts[component]);
    const reference = w.from(parts.copyPlaces[scaling.references[component]]);
    for (let j = 0; j < size; j++) average[j] = reference[j];
    for (let copy = parts.copyStarts[component]; copy < parts.copyStarts[component + 1]; copy++) {
      if (copy === scaling.references[component]) continue;
      const own = w.from(parts.copyPlaces[copy]);
      const D = scaling.weights.from(scaling.starts[copy]);
      for (let j = 0; j < size; j++) denseAdd(own[j] - reference[j], D.from(j * size), average, size);
    }
  }
}

/** Its transpose: loadᵢ = Dᵢᵀ r. */
export function splitAmongCopies(
  from: i32,
  to: i32,
  _thread: i32,
  parts: Substructures,
  scaling: Scaling,
  r: F64s,
  loads: F64s,
): void {
  for (let component = from; component < to; component++) {
    const size = componentSize(parts, component);
    const whole = r.from(parts.componentStarts[component]);
    const rest = loads.from(parts.copyPlaces[scaling.references[component]]);
    for (let j = 0; j < size; j++) rest[j] = whole[j];
    for (let copy = parts.copyStarts[component]; copy < parts.copyStarts[component + 1]; copy++) {
      if (copy === scaling.references[component]) continue;
      const own = loads.from(parts.copyPlaces[copy]);
      for (let j = 0; j < size; j++) {
        own[j] = denseDot(scaling.weights.from(scaling.starts[copy] + j * size), whole, size);
        rest[j] -= own[j];
      }
    }
  }
}
