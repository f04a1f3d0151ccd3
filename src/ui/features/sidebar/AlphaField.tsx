import type { Formula } from '../../../core/formula/evaluate.ts';
import { ALPHA_CONTROL } from '../../../core/media/formula.ts';
import { FormulaField } from '../../shared/controls/FormulaField.tsx';
import { edit, useSetup } from '../../state/experiment.ts';
import { refusalOfChange } from '../../state/formulas.ts';

/** α as a formula. It stays in place as the blank medium becomes a formula under the user's hands. */
export function AlphaField() {
  const medium = useSetup((setup) => setup.medium);
  const own = medium.kind === 'formula' ? medium : ({ kind: 'formula', alpha: 1 } as const);
  const change = (alpha?: Formula) => ({ medium: { ...own, alpha } });
  return (
    <FormulaField
      control={ALPHA_CONTROL}
      value={own.alpha}
      isWide
      onChange={(alpha, gesture) => edit(change(alpha), gesture)}
      refusal={(alpha) => refusalOfChange(change(alpha))}
    />
  );
}
