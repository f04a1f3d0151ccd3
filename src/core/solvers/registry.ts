// The options of every solver. Each entry moves to its own file together with its builder.
import { choiceOption, kindOption, numberOption, type Kind, type Options } from '../options.ts';

const entry = <const Name extends string, Shape extends Options>(
  kind: Name,
  label: string,
  options: Shape,
): Kind<Name, Shape> => ({ kind, label, summary: label, options });

export const solvers = [
  entry('schwarz', 'Overlapping Schwarz', {
    subdomains: kindOption({
      label: 'Subdomains',
      help: '',
      default: { kind: 'vertex-patches' },
      kinds: [
        entry('vertex-patches', 'Vertex patches', {}),
        entry('extended-cells', 'Extended cells', {
          layers: numberOption({
            label: 'Overlap layers',
            help: '',
            default: 2,
            min: 1,
            max: 4096,
            slider: [1, 8],
            integer: true,
          }),
        }),
      ],
    }),
    coarseSpace: kindOption({
      label: 'Coarse space',
      help: '',
      default: { kind: 'multiscale' },
      kinds: [
        entry('none', 'None', {}),
        entry('linear', 'Linear', {}),
        entry('multiscale', 'Multiscale', {
          edges: choiceOption({
            label: 'Edges',
            help: '',
            choices: { oscillatory: 'Oscillatory', linear: 'Linear' },
            default: 'oscillatory',
          }),
        }),
        entry('energy-minimising', 'Energy-minimising', {}),
      ],
    }),
    correction: choiceOption({
      label: 'Correction',
      help: '',
      choices: { additive: 'Additive', hybrid: 'Hybrid', deflation: 'Deflation' },
      default: 'additive',
    }),
    start: choiceOption({
      label: 'Start',
      help: '',
      choices: { zero: 'Zero', coarse: 'Coarse solution' },
      default: 'zero',
    }),
  }),
  entry('cg', 'Plain CG', {}),
  entry('jacobi', 'Jacobi CG', {}),
];
