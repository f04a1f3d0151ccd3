// What the kernels on components share: a thread's room, and the blocks of one copy.
import { F64s } from './arrays';
import { ComponentRoom, Substructures } from './records';

/** One of a thread's eight square matrices, each with a spare row after it. The ninth can hold a whole piece. */
export function squareOf(room: ComponentRoom, thread: i32, index: i32): F64s {
  const square = room.side * (room.side + 1);
  return room.numbers.from(thread * (8 * square + room.longest * room.longest) + index * square);
}

export function componentSize(parts: Substructures, component: i32): i32 {
  return parts.componentStarts[component + 1] - parts.componentStarts[component];
}

export function pieceSize(parts: Substructures, piece: i32): i32 {
  return parts.pieceStarts[piece + 1] - parts.pieceStarts[piece];
}

/** T, the block of a piece's matrix on its copy of a component, as a full network. The piece's other nodes are ground. */
export function blockOfCopy(parts: Substructures, copy: i32, size: i32, T: F64s): void {
  const piece = parts.copyPieces[copy];
  const whole = pieceSize(parts, piece);
  const first = parts.copyPlaces[copy] - parts.pieceStarts[piece];
  for (let i = 0; i < size; i++) {
    const row = parts.blocks.from(parts.blockStarts[piece] + (first + i) * whole);
    for (let j = 0; j < size; j++) T[i * size + j] = row[first + j];
    for (let j = 0; j < first; j++) T[i * size + i] -= row[j];
    for (let j = first + size; j < whole; j++) T[i * size + i] -= row[j];
  }
}
