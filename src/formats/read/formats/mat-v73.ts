import type { Format } from '../contents.ts';

export const matV73: Format<Uint8Array> = {
  format: 'mat-v73',
  label: '',
  extensions: [],
  recognises: () => false,
  read: () => [],
};
