import type { ComponentProps } from 'react';
import { useResults } from '../../compute/results.ts';
import { useIsSolving } from '../../compute/runs.ts';
import { Plot } from '../../render/plots/Plot.tsx';

/** A plot that follows the runs on screen. */
export function LivePlot(props: ComponentProps<typeof Plot>) {
  const slow = useResults(({ runs }) => runs.some((run) => run.state === 'running' && run.slow));
  return <Plot {...props} changing={useIsSolving()} slow={slow} />;
}
