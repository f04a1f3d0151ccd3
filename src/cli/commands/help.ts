import type { Command } from 'commander';
import { InputError } from '../../core/shared/errors.ts';

export function noSuchCommand(program: Command, name: string): InputError {
  const names = program.commands.map((command) => command.name());
  return new InputError(`There is no command "${name}". The commands are ${names.join(', ')}`);
}

/** Commander's own help command answers an unknown name with the whole usage, and no cause. */
export function addHelp(program: Command): void {
  program
    .command('help')
    .description('display help for command')
    .argument('[command]')
    .action((name?: string) => {
      if (name === undefined) return program.help();
      const command = program.commands.find((each) => each.name() === name);
      if (!command) throw noSuchCommand(program, name);
      return command.help();
    });
}
