import type { Command } from 'commander';
import { InputError } from '../../core/shared/errors.ts';
import { encodeLink, MAX_LINK_LENGTH } from '../../experiment/link/link.ts';
import { loadSetup, SETUP_HELP } from '../shared/load-setup.ts';
import { addressAt, DEFAULT_PORT } from '../shared/server.ts';
import { print, warn } from '../shared/terminal.ts';

export function addLink(program: Command): void {
  program
    .command('link')
    .description('print the link that opens a setup in the lab')
    .argument('<setup>', SETUP_HELP)
    .option('--base <url>', 'where the lab is served', addressAt(DEFAULT_PORT))
    .action(async (source: string, { base }: { base: string }) => {
      const url = /^https?:\/\//i.test(base) && URL.parse(base);
      if (!url) throw new InputError(`--base must be an address that starts with http:// or https://, not "${base}"`);
      const fragment = encodeLink(await loadSetup(source));
      url.hash = fragment;
      print(url.href);
      if (fragment.length > MAX_LINK_LENGTH) {
        warn(`This link has ${url.href.length} characters, so mail and chat tools may cut it. A setup file is safer`);
      }
    });
}
