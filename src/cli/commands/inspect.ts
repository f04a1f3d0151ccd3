import type { Command } from 'commander';
import { InputError } from '../../core/errors.ts';
import { showShape, statisticsOf } from '../../formats/read/contents.ts';
import { gridOf, listNames, variableOf } from '../../formats/read/slice.ts';
import { quote } from '../../formats/read/text.ts';
import { openMediumFile } from '../medium-file.ts';
import { print, printJson, warn } from '../terminal.ts';

function parseShape(text: string): number[] {
  if (/^[1-9]\d*([,x] ?[1-9]\d*){1,2}$/.test(text)) return text.split(/[,x]/).map(Number);
  throw new InputError(`--shape must be two or three positive whole numbers, such as 60,220,85, not ${quote(text)}`);
}

export function addInspect(program: Command): void {
  program
    .command('inspect')
    .description("print the format, dimensions and range of a medium's file")
    .argument('<file>', 'a grid or list in text, .npy, .mat, GRDECL, GSLIB, ESRI ASCII, PNG, JPEG, PGM or TIFF')
    .option('--shape <nx,ny,nz>', 'the dimensions, where the file does not give them', parseShape)
    .option('--variable <name>', 'the variable to describe, where the file has several')
    .option('--json', 'print JSON; notes go to standard error')
    .action(async (path: string, options: { shape?: number[]; variable?: string; json?: boolean }) => {
      const contents = await openMediumFile(path, options.shape);
      const { format, variables, notes } = contents;
      const variable = variableOf(contents, options);
      const isList = !options.shape && !variable.shape && !variable.doubt;
      const { shape } = gridOf(variable, isList ? [variable.values.length] : options.shape);
      if (isList) notes.push('The file does not give its dimensions. Set them with --shape.');
      if (variable.shape && showShape(variable.shape) !== showShape(shape)) {
        notes.push(`--shape replaces the file's own ${showShape(variable.shape)}.`);
      }
      if (variables.length > 1 && options.variable === undefined) {
        notes.push(`This describes ${quote(variable.name)}; --variable chooses among ${listNames(variables)}.`);
      }
      const { min, max, missing } = statisticsOf(variable.values);
      const summary = { format, shape, min: min <= max ? min : null, max: min <= max ? max : null, missing };
      if (options.json) {
        printJson(summary);
        return notes.forEach(warn);
      }
      const rows = { ...summary, shape: showShape(shape) };
      for (const [key, value] of Object.entries(rows)) print(`${key.padEnd(9)}${value ?? 'none'}`);
      for (const note of notes) print(`${'note'.padEnd(9)}${note}`);
    });
}
