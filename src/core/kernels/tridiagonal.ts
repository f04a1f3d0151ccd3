import { F64s } from './support/arrays';
import { addProduct, subtractProduct } from './support/simd';

function rotate(left: F64s, right: F64s, length: i32, cosine: f64, sine: f64): void {
  const cosines = f64x2.splat(cosine);
  const sines = f64x2.splat(sine);
  for (let k = 0; k < length; k += 2) {
    const a = left.pair(k);
    const b = right.pair(k);
    right.setPair(k, addProduct(f64x2.mul(sines, a), cosines, b));
    left.setPair(k, subtractProduct(f64x2.mul(cosines, a), sines, b));
  }
}

/**
 * QL with implicit shifts: `d` becomes the eigenvalues of the tridiagonal matrix (d, e), in no order. The rotations are
 * applied to `size` vectors of even `length` in Z, so rows of the identity become those rows of the eigenvectors.
 */
export function diagonalise(size: i32, d: F64s, e: F64s, Z: F64s, length: i32): void {
  e[size - 1] = 0;
  for (let low = 0, sweeps = 0; low < size && sweeps < 60 * size; sweeps++) {
    let high = low;
    while (high + 1 < size && abs(e[high]) > f64.EPSILON * (abs(d[high]) + abs(d[high + 1]))) high++;
    if (high === low) {
      low++;
      continue;
    }
    const gap = (d[low + 1] - d[low]) / (2 * e[low]);
    let g = d[high] - d[low] + e[low] / (gap + copysign(sqrt(gap * gap + 1), gap));
    let sine: f64 = 1, cosine: f64 = 1, moved: f64 = 0; // prettier-ignore
    for (let i = high - 1; i >= low; i--) {
      const bulge = sine * e[i];
      const kept = cosine * e[i];
      const radius = sqrt(bulge * bulge + g * g);
      e[i + 1] = radius;
      sine = radius > 0 ? bulge / radius : 0;
      cosine = radius > 0 ? g / radius : 1;
      g = d[i + 1] - moved;
      const turned = (d[i] - g) * sine + 2 * cosine * kept;
      moved = sine * turned;
      d[i + 1] = g + moved;
      g = cosine * turned - kept;
      rotate(Z.from(i * length), Z.from((i + 1) * length), length, cosine, sine);
    }
    d[low] -= moved;
    e[low] = g;
    e[high] = 0;
  }
}
