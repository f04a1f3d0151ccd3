// Code that is fetched when first needed, and again if that fails.
import { useEffect } from 'react';
import { create } from 'zustand';
import { messageOf } from '../../core/shared/errors.ts';
import { notify } from './notices.ts';

const RETRY_MS = 600;

export interface Lazy<Module> {
  load: () => Promise<Module>;
  /** Starts the load. `failed` means that two attempts have; `load` tries again. */
  useModule: () => { module?: Module; failed?: boolean };
}

/** `importer` must be a bare `() => import('./file.ts')`. */
export function lazyModule<Module>(importer: () => Promise<Module>): Lazy<Module> {
  const useState = create<{ module?: Module; failed?: boolean }>(() => ({}));
  let loading: Promise<Module> | undefined;

  async function fetchModule(): Promise<Module> {
    try {
      return await importer();
    } catch (error) {
      await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
      // Chromium remembers that an address failed, so the file is asked for under a new one.
      const address = /https?:\S+\.js/.exec(messageOf(error))?.[0];
      if (!address?.startsWith(`${location.origin}/`)) return importer();
      return import(/* @vite-ignore */ `${address}?retry=${Date.now()}`) as Promise<Module>;
    }
  }

  function load(): Promise<Module> {
    if (loading) return loading;
    useState.setState({ failed: false });
    loading = fetchModule();
    loading.then(
      (module) => useState.setState({ module }),
      () => {
        loading = undefined;
        useState.setState({ failed: true });
      },
    );
    return loading;
  }

  function useModule() {
    useEffect(() => void load(), []);
    return useState();
  }
  return { load, useModule };
}

/** Does the work once the module is there, or tells the user that it could not be fetched. */
export function using<Module>({ load }: Lazy<Module>, work: (module: Module) => unknown): void {
  load().then(work, (error: unknown) =>
    notify(`This part of the lab could not be loaded. ${messageOf(error)}`, 'error'),
  );
}
