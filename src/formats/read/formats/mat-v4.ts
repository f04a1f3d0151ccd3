import type { Format } from '../contents.ts';

export const matV4: Format<Uint8Array> = {
  format: 'mat-v4',
  label: '',
  extensions: [],
  recognises: () => false,
  read: () => [],
};
