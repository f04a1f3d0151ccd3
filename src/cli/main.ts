#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { description, version } from '../../package.json';
import { InputError, messageOf } from '../core/shared/errors.ts';
import { commands } from './commands/registry.ts';
import { explain } from './shared/files.ts';
import { EXIT, isClosedPipe, warn } from './shared/terminal.ts';

function fail(error: unknown): void {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.badInput;
    return;
  }
  warn(messageOf(error));
  process.exitCode = error instanceof InputError ? EXIT.badInput : EXIT.failed;
}

// A reader such as `head` may close its pipe before all is written.
process.stdout.on('error', (error) => isClosedPipe(error) || fail(explain(error, 'write', 'standard output')));
process.stderr.on('error', () => {});
process.on('uncaughtException', (error) => {
  fail(error);
  process.exit();
});

const program = new Command('schwarz-lab')
  .description(`${description}.\nWithout a command, it serves the lab.`)
  .version(version)
  .enablePositionalOptions()
  .helpCommand(false)
  .exitOverride()
  .configureOutput({ outputError: (text) => warn(text.replace(/^error: /, '')) })
  .addHelpText('afterAll', '\nExit status: 0 done, 1 a solver failed, 2 bad input.');
for (const addCommand of commands) addCommand(program);

program.parseAsync().catch(fail);
