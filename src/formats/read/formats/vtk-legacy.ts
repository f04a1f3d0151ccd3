import type { Format } from '../contents.ts';

export const vtkLegacy: Format<Uint8Array> = {
  format: 'vtk-legacy',
  label: '',
  extensions: [],
  recognises: () => false,
  read: () => [],
};
