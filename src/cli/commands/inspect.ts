import { Option, type Command } from 'commander';
import { InputError } from '../../core/shared/errors.ts';
import { parseChoices } from '../../formats/read/import.ts';
import { gridOf, listNames, variableOf } from '../../formats/read/slice.ts';
import { RAW_TYPES, type Choices } from '../../formats/read/support/choices.ts';
import { readOptionsOf, showShape, statisticsOf } from '../../formats/read/support/contents.ts';
import { quote } from '../../formats/read/support/text.ts';
import { openMediumFile } from '../shared/medium-file.ts';
import { print, printJson, warn } from '../shared/terminal.ts';

function parseShape(text: string): number[] {
  if (/^[1-9]\d*([,x] ?[1-9]\d*){1,2}$/.test(text)) return text.split(/[,x]/).map(Number);
  throw new InputError(`--shape must be two or three positive whole numbers, such as 60,220,85, not ${quote(text)}`);
}

export function addInspect(program: Command): void {
  program
    .command('inspect')
    .description("print the format, dimensions and range of a medium's file")
    .argument('<file>', 'a table, an array, a simulator’s grid, a raster, an image or a raw volume')
    .option('--shape <nx,ny,nz>', 'the dimensions, where the file does not give them', parseShape)
    .option('--variable <name>', 'the variable to describe, where the file has several')
    .addOption(
      new Option('--type <type>', 'read the file as a raw volume of this type').choices(Object.keys(RAW_TYPES)),
    )
    .addOption(new Option('--byte-order <order>', 'that of a raw volume').choices(['little', 'big']))
    .option('--offset <bytes>', "the length of a raw volume's header", Number)
    .option('--json', 'print JSON; notes go to standard error')
    .action(async (path: string, { json, ...given }: Partial<Choices> & { json?: boolean }) => {
      const options = parseChoices(given);
      const contents = await openMediumFile(path, readOptionsOf(options));
      const { format, variables, notes } = contents;
      const variable = variableOf(contents, options);
      const isList = !options.shape && !variable.shape && !variable.doubt;
      const { shape } = gridOf(variable, isList ? [variable.values.length] : options.shape);
      if (isList) notes.push('The file does not give its dimensions. Set them with --shape.');
      if (variable.assumedShape && !options.shape) notes.push(`${variable.assumedShape} --shape sets others.`);
      if (variable.shape && showShape(variable.shape) !== showShape(shape)) {
        notes.push(`--shape replaces the file's own ${showShape(variable.shape)}.`);
      }
      if (variables.length > 1 && options.variable === undefined) {
        notes.push(`This describes ${quote(variable.name)}; --variable chooses among ${listNames(variables)}.`);
      }
      const { min, max, missing } = statisticsOf(variable.values);
      const summary = { format, shape, min: min <= max ? min : null, max: min <= max ? max : null, missing };
      if (json) {
        printJson(summary);
        return notes.forEach(warn);
      }
      const rows = { ...summary, shape: showShape(shape) };
      for (const [key, value] of Object.entries(rows)) print(`${key.padEnd(9)}${value ?? 'none'}`);
      for (const note of notes) print(`${'note'.padEnd(9)}${note}`);
    });
}
