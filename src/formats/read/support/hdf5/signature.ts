// Telling an HDF5 file, without loading its reader.
import { startsWith } from '../binary.ts';

const SIGNATURE = '\x89HDF\r\n\x1a\n';

/** The superblock starts the file, or follows a user block of 512, 1024, 2048… bytes. */
export function superblockAt(bytes: Uint8Array): number | undefined {
  for (let at = 0; at < bytes.length; at = Math.max(512, 2 * at)) {
    if (startsWith(bytes.subarray(at), SIGNATURE)) return at;
  }
  return undefined;
}
