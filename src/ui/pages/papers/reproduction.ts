// Computes the table on screen in the worker pool. What has been measured is kept for the whole visit.
import { useEffect, useMemo, useState } from 'react';
import { messageOf } from '../../../core/shared/errors.ts';
import { parseSetup } from '../../../experiment/setup/setup.ts';
import type { RunEvent } from '../../../experiment/solving/results.ts';
import type { Job } from '../../../papers/cells/measure.ts';
import { cellsASide, type PaperTable } from '../../../papers/cells/table.ts';
import { Notebook, type Extent } from '../../../papers/notebook.ts';
import type { Judgements } from '../../../papers/report.ts';
import { pool } from '../../compute/pool.ts';
import { measure } from '../../compute/requests.ts';
import { useWorkspace } from '../../state/workspace.ts';

/** Runs on meshes above this take so much memory that they go one at a time, with all the cores. */
const SHARED_CELLS_A_SIDE = 256;
const REFRESH_MS = 200;

export const notebook = new Notebook();

interface Choice extends Extent {
  stopped?: boolean;
}

const QUICK: Choice = { full: false };

export const useChoice = ({ id }: PaperTable): Choice => useWorkspace(({ tableChoices }) => tableChoices[id] ?? QUICK);

export const choose = ({ id }: PaperTable, change: Partial<Choice>): void =>
  useWorkspace.setState(({ tableChoices }) => ({
    tableChoices: { ...tableChoices, [id]: { ...(tableChoices[id] ?? QUICK), stopped: false, ...change } },
  }));

export interface Progress {
  /** Runs that the choice still needs, and all that it needs. */
  left: number;
  total: number;
  /** The runs under way, each with its latest event. */
  running: Map<Job, RunEvent | undefined>;
  error?: string;
}

async function work(jobs: Job[], progress: Progress, signal: AbortSignal, refresh: () => void) {
  const drain = async (queue: Job[]) => {
    for (let job = queue.shift(); job && !signal.aborted; job = queue.shift()) {
      const current = job;
      const onEvent = (event: RunEvent) => {
        if (progress.running.has(current)) progress.running.set(current, event);
        refresh();
      };
      progress.running.set(job, undefined);
      try {
        notebook.record(job.setup, await measure(parseSetup(job.setup), job.measures, { signal, onEvent }));
        progress.left--;
      } catch (error) {
        if (!signal.aborted) progress.error = messageOf(error);
      }
      progress.running.delete(job);
      refresh();
    }
  };
  const isShared = (job: Job) => cellsASide(job.setup) <= SHARED_CELLS_A_SIDE;
  const shared = jobs.filter(isShared);
  await Promise.all(Array.from({ length: pool.size }, () => drain(shared)));
  await drain(jobs.filter((job) => !isShared(job)));
}

function progressOf(table: PaperTable, extent: Extent): Progress {
  const [left, total] = [notebook, new Notebook()].map((known) => known.plan(table.cells, extent).length);
  return { left, total, running: new Map() };
}

/** Computes what the table's choice still needs, for as long as the caller is on screen. */
export function useReproduction(table: PaperTable): { progress: Progress; judgements: Judgements } {
  const choice = useChoice(table);
  const planned = useMemo(() => progressOf(table, choice), [table, choice]);
  const [latest, setLatest] = useState<{ planned: Progress; progress: Progress }>();

  useEffect(() => {
    if (choice.stopped) return undefined;
    const controller = new AbortController();
    const jobs = notebook.plan(table.cells, choice);
    const live: Progress = { ...planned, left: jobs.length, running: new Map() };
    let timer: ReturnType<typeof setTimeout> | undefined;
    const refresh = () => {
      timer ??= setTimeout(() => {
        timer = undefined;
        if (!controller.signal.aborted) setLatest({ planned, progress: { ...live, running: new Map(live.running) } });
      }, REFRESH_MS);
    };
    void work(jobs, live, controller.signal, refresh);
    refresh();
    return () => controller.abort();
  }, [table, choice, planned]);

  const progress = latest?.planned === planned ? latest.progress : planned;
  const judgements = table.cells.map((cell) => notebook.judge(cell, choice));
  return { progress, judgements };
}
