import type { Format } from '../contents.ts';

export const vtkXml: Format<Uint8Array> = {
  format: 'vtk-xml',
  label: '',
  extensions: [],
  recognises: () => false,
  read: () => [],
};
