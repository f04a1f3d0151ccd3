import type { Command } from 'commander';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { wholeNumberOption } from '../shared/options.ts';
import { DEFAULT_PORT, serveSite } from '../shared/server.ts';
import { print } from '../shared/terminal.ts';
import { noSuchCommand } from './help.ts';

export function addServe(program: Command): void {
  const help = `the port to serve on; 0 for any (default: ${DEFAULT_PORT}, or the next free one)`;
  program.addOption(wholeNumberOption('--port <number>', help, 0, 65535));
  program.argument('[command...]').usage('[--port <number>] | <command> [options]');
  program.action(async ([unknown]: string[], { port }: { port?: number }) => {
    if (unknown !== undefined) throw noSuchCommand(program, unknown);
    // The command is built into dist/node, beside dist/site.
    const site = join(fileURLToPath(import.meta.url), '../../site');
    if (!existsSync(join(site, 'index.html'))) throw new Error('The site is not built. Run "npm run build"');
    const { address } = await serveSite(site, port);
    print(`Schwarz Lab is at ${address}`);
    print('Press Ctrl+C to stop.');
  });
}
