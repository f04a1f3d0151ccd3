import type { ComponentProps } from 'react';
import { useIsSolving, useRuns } from '../../compute/runs.ts';
import { Plot } from '../../render/plots/Plot.tsx';

/** A plot that follows the runs on screen. */
export function LivePlot(props: ComponentProps<typeof Plot>) {
  const slow = useRuns(({ runs }) => runs.some((run) => run.state === 'running' && run.slow));
  return <Plot {...props} changing={useIsSolving()} slow={slow} />;
}
