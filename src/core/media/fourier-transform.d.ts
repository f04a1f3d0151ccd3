declare module 'fourier-transform' {
  /** The unnormalised complex transform, in place. The length is a power of two, at least 2. */
  export function cfft(real: Float64Array, imaginary: Float64Array): void;
}
