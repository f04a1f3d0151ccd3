import type { Command } from 'commander';
import { addExport } from './export.ts';
import { addHelp } from './help.ts';
import { addInspect } from './inspect.ts';
import { addLink } from './link.ts';
import { addReproduce } from './reproduce.ts';
import { addRun } from './run.ts';
import { addServe } from './serve.ts';
import { addStudy } from './study.ts';

/** Each adds one command to the program. `--help` lists them in this order. */
export const commands: ((program: Command) => void)[] = [
  addServe, // The program's own action.
  addRun,
  addStudy,
  addExport,
  addLink,
  addInspect,
  addReproduce,
  addHelp,
];
