import type { Format } from '../contents.ts';

export const octave: Format<string> = {
  format: 'octave',
  label: '',
  extensions: [],
  recognises: () => false,
  read: () => [],
};
