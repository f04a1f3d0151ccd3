import { numberOption, type NumberControl } from '../shared/options.ts';

export const THRESHOLDS = { min: 1e-12, max: 0.99 };

/** Local eigenvalues below it give coarse functions. */
export const thresholdOption = (own: Pick<NumberControl, 'help' | 'applies'> & { default: number }) =>
  numberOption({ label: 'Eigenvalue threshold', ...THRESHOLDS, slider: [1e-3, 0.9], logarithmic: true, ...own });
