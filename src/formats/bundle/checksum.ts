import { strToU8 } from 'fflate';
import type { Files } from './system-files.ts';

/** 32-bit FNV-1a. It tells a file that was written from one that has taken its place. */
export function checksumOf(content: Uint8Array | string): string {
  const bytes = typeof content === 'string' ? strToU8(content) : content;
  let hash = 0x811c9dc5;
  for (let at = 0; at < bytes.length; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193);
  return (hash >>> 0).toString(16).padStart(8, '0');
}

/** By path. */
export type Checksums = Record<string, string>;

/** Of the files in the methods' folders. Those at the top of a bundle are the same in every export, and need none. */
export const checksumsOf = (files: Files): Checksums =>
  Object.fromEntries(
    Object.entries(files).flatMap(([path, content]) => (path.includes('/') ? [[path, checksumOf(content)]] : [])),
  );
