// The small dense problems B v = λ G v that choose adaptive constraints and coarse functions, one for each component.
// `companions` has a row for each copy: the places of some other nodes that its pieces share, or -1 where it lacks one.
import { F64s, I32s } from './support/arrays';
import { blockOfCopy, componentSize, pieceSize, squareOf } from './support/copies';
// prettier-ignore
import { clearNumbers, eliminateNetwork, eliminatePlain, multiplyNetwork, pack, packedRow, plainRow, solveDown, solveUp, unpack } from './support/dense';
import { ComponentPairs, ComponentRoom, Csr, Pattern, Scaling, Substructures } from './support/records';
import { denseAdd, denseDot } from './support/simd';
import { diagonalise } from './tridiagonal';

/** X, a piece's Schur complement on its copy and the companions, as a full network. Returns its size. */
function reduceOnto(
  parts: Substructures,
  copy: i32,
  size: i32,
  companions: Pattern,
  room: ComponentRoom,
  thread: i32,
  X: F64s,
): i32 {
  const piece = parts.copyPieces[copy];
  const first = parts.pieceStarts[piece];
  const whole = pieceSize(parts, piece);
  const order = room.integers.from(2 * thread * room.longest);
  const isKept = order.from(room.longest);
  let count = 0;
  for (let j = 0; j < size; j++) order[count++] = parts.copyPlaces[copy] - first + j;
  for (let at = companions.starts[copy]; at < companions.starts[copy + 1]; at++) {
    order[count++] = companions.indices[at] < 0 ? -1 : companions.indices[at] - first;
  }
  const kept = count;
  for (let j = 0; j < whole; j++) isKept[j] = 0;
  for (let k = 0; k < kept; k++) if (order[k] >= 0) isKept[order[k]] = 1;
  for (let j = 0; j < whole; j++) if (!isKept[j]) order[count++] = j;

  const block = parts.blocks.from(parts.blockStarts[piece]);
  const L = squareOf(room, thread, 8);
  for (let i = 0; i < count; i++) {
    const row = packedRow(L, i);
    for (let j = 0; j <= i; j++) row[j] = order[i] < 0 || order[j] < 0 ? 0 : block[order[i] * whole + order[j]];
  }
  eliminateNetwork(L, count, kept);
  unpack(L, kept, X);
  return kept;
}

function floats(network: F64s, size: i32): bool {
  for (let i = 0; i < size; i++) if (network[i * size + i] !== 0) return false;
  return true;
}

/** X becomes X : Y = X (X + Y)⁺ Y. Both are full networks. */
function addInParallel(X: F64s, Y: F64s, size: i32, room: ComponentRoom, thread: i32): void {
  const L = squareOf(room, thread, 2);
  const left = squareOf(room, thread, 3);
  const right = squareOf(room, thread, 4);
  const eitherFloats = floats(X, size) || floats(Y, size);
  for (let i = 0; i < size; i++) for (let j = 0; j <= i; j++) packedRow(L, i)[j] = X[i * size + j] + Y[i * size + j];
  eliminateNetwork(L, size, 0);
  for (let i = 0; i < size; i++) {
    plainRow(X, size, i, left.from(i * size));
    plainRow(Y, size, i, right.from(i * size));
    solveDown(L, size, 0, left.from(i * size));
    solveDown(L, size, 0, right.from(i * size));
    for (let p = 0; p < size; p++) left[i * size + p] *= packedRow(L, p)[p];
  }
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      const one = denseDot(left.from(i * size), right.from(j * size), size);
      X[i * size + j] = (one + denseDot(left.from(j * size), right.from(i * size), size)) / 2;
      X[j * size + i] = X[i * size + j];
    }
  }
  for (let i = 0; i < size; i++) {
    let sum: f64 = 0;
    for (let j = 0; j < size; j++) sum += X[i * size + j];
    X[i * size + i] = eitherFloats ? 0 : sum;
  }
}

/** Householder's reflections: M = Zᵀ T Z, where T has the diagonal d and the entries e beside it. Z's rows are `stride` apart. */
function tridiagonalise(M: F64s, size: i32, d: F64s, e: F64s, Z: F64s, stride: i32, spare: F64s): void {
  clearNumbers(Z, size * stride);
  for (let i = 0; i < size; i++) Z[i * stride + i] = 1;
  for (let k = 0; k < size; k++) {
    const rest = size - k - 1;
    const u = M.from(k * size + k + 1);
    const length = sqrt(denseDot(u, u, rest));
    d[k] = M[k * size + k];
    e[k] = 0;
    if (length < 1e-100) continue;
    e[k] = -copysign(length, u[0]);
    u[0] -= e[k];
    const factor = 2 / denseDot(u, u, rest);
    for (let i = 0; i < rest; i++) spare[i] = factor * denseDot(u.from((i + 1) * size), u, rest);
    denseAdd((-factor * denseDot(u, spare, rest)) / 2, u, spare, rest);
    for (let i = 0; i < rest; i++) {
      denseAdd(-u[i], spare, u.from((i + 1) * size), rest);
      denseAdd(-spare[i], u, u.from((i + 1) * size), rest);
    }
    clearNumbers(spare, size);
    for (let i = 0; i < rest; i++) denseAdd(u[i], Z.from((k + 1 + i) * stride), spare, size);
    for (let i = 0; i < rest; i++) denseAdd(-factor * u[i], spare, Z.from((k + 1 + i) * stride), size);
  }
}

/** Each row x of M becomes D^-½ U⁻¹ x. */
function whitenRows(L: F64s, M: F64s, size: i32): void {
  for (let i = 0; i < size; i++) {
    solveDown(L, size, 0, M.from(i * size));
    for (let p = 0; p < size; p++) M[i * size + p] *= sqrt(packedRow(L, p)[p]);
  }
}

/** B and G are plain and full, in the thread's first two squares. */
function solvePencil(room: ComponentRoom, thread: i32, size: i32, values: F64s, vectors: F64s, images: F64s): void {
  const B = squareOf(room, thread, 0);
  const M = squareOf(room, thread, 1);
  const L = squareOf(room, thread, 2);
  const Z = squareOf(room, thread, 3);
  const d = squareOf(room, thread, 4);
  const spare = squareOf(room, thread, 5);
  const stride = (size + 1) & ~1;
  pack(M, size, size, L);
  eliminatePlain(L, size, 0, spare);
  whitenRows(L, B, size);
  for (let i = 0; i < size; i++) for (let j = 0; j < size; j++) M[i * size + j] = B[j * size + i];
  whitenRows(L, M, size);
  pack(M, size, size, B);
  unpack(B, size, M);
  tridiagonalise(M, size, d, d.from(size), Z, stride, spare);
  diagonalise(size, d, d.from(size), Z, stride);

  clearNumbers(images, size * size);
  for (let rank = 0; rank < size; rank++) {
    let least = 0;
    for (let k = 1; k < size; k++) if (d[k] < d[least]) least = k;
    values[rank] = max(0, d[least]);
    d[least] = Infinity;
    const v = vectors.from(rank * size);
    const image = images.from(rank * size);
    for (let p = 0; p < size; p++) {
      const row = packedRow(L, p);
      v[p] = row[p] > 0 ? Z[least * stride + p] / sqrt(row[p]) : 0;
      denseAdd(v[p] * row[p], row, image, p);
      image[p] += v[p];
    }
    solveUp(L, size, 0, v);
  }
}

function solveFor(parts: Substructures, component: i32, room: ComponentRoom, thread: i32, pairs: ComponentPairs): void {
  const values = pairs.values.from(parts.componentStarts[component]);
  const first = pairs.starts[component];
  solvePencil(
    room,
    thread,
    componentSize(parts, component),
    values,
    pairs.vectors.from(first),
    pairs.images.from(first),
  );
}

/** B is the block on the component of the parallel sum of the X's, and G = Σ Dⱼᵀ Tᵢ Dⱼ over the pairs i ≠ j. */
export function findJumpPairs(
  from: i32,
  to: i32,
  thread: i32,
  chosen: I32s,
  parts: Substructures,
  companions: Pattern,
  scaling: Scaling,
  room: ComponentRoom,
  pairs: ComponentPairs,
): void {
  const B = squareOf(room, thread, 0);
  const G = squareOf(room, thread, 1);
  const image = squareOf(room, thread, 5);
  const sum = squareOf(room, thread, 6);
  const X = squareOf(room, thread, 7);
  for (let k = from; k < to; k++) {
    const component = chosen[k];
    const size = componentSize(parts, component);
    const first = parts.copyStarts[component];
    const end = parts.copyStarts[component + 1];
    const kept = reduceOnto(parts, first, size, companions, room, thread, sum);
    for (let copy = first + 1; copy < end; copy++) {
      reduceOnto(parts, copy, size, companions, room, thread, X);
      addInParallel(sum, X, kept, room, thread);
    }
    // Each row overwrites the companions' entries of the one before.
    for (let i = 0; i < size; i++) plainRow(sum, kept, i, B.from(i * size));

    clearNumbers(G, size * size);
    for (let copy = first; copy < end; copy++) {
      blockOfCopy(parts, copy, size, X);
      for (let other = first; other < end; other++) {
        if (other === copy) continue;
        const D = scaling.weights.from(scaling.starts[other]);
        for (let i = 0; i < size; i++) {
          multiplyNetwork(X, size, D.from(i * size), image);
          for (let j = 0; j <= i; j++) G[i * size + j] += denseDot(image, D.from(j * size), size);
        }
      }
    }
    solveFor(parts, component, room, thread, pairs);
  }
}

/**
 * B is the Schur complement on the component of the sum of its pieces' matrices, and G is the block there of K, which is
 * on the interface. The constant, whose λ is 0, is moved to -1, so that it comes first and mixes with no other.
 */
export function findExtensionPairs(
  from: i32,
  to: i32,
  thread: i32,
  chosen: I32s,
  parts: Substructures,
  companions: Pattern,
  K: Csr,
  room: ComponentRoom,
  pairs: ComponentPairs,
): void {
  const B = squareOf(room, thread, 0);
  const G = squareOf(room, thread, 1);
  const L = squareOf(room, thread, 2);
  const rowSums = squareOf(room, thread, 5);
  const sum = squareOf(room, thread, 6);
  const X = squareOf(room, thread, 7);
  for (let k = from; k < to; k++) {
    const component = chosen[k];
    const size = componentSize(parts, component);
    const kept = reduceOnto(parts, parts.copyStarts[component], size, companions, room, thread, sum);
    for (let copy = parts.copyStarts[component] + 1; copy < parts.copyStarts[component + 1]; copy++) {
      reduceOnto(parts, copy, size, companions, room, thread, X);
      denseAdd(1, X, sum, kept * kept);
    }
    pack(sum, kept, kept, L);
    eliminateNetwork(L, kept, size);
    unpack(L, size, X);

    const first = parts.componentStarts[component];
    let total: f64 = 0;
    clearNumbers(G, size * size);
    for (let i = 0; i < size; i++) {
      rowSums[i] = 0;
      for (let at = K.starts[first + i]; at < K.starts[first + i + 1]; at++) {
        const j = K.indices[at] - first;
        if (j < 0 || j >= size) continue;
        G[i * size + j] = K.values[at];
        rowSums[i] += K.values[at];
      }
      total += rowSums[i];
    }
    for (let i = 0; i < size; i++) {
      plainRow(X, size, i, B.from(i * size));
      if (total > 0) denseAdd(-rowSums[i] / total, rowSums, B.from(i * size), size);
    }
    solveFor(parts, component, room, thread, pairs);
  }
}
