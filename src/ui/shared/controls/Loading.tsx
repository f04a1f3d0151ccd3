import { Component, type ComponentType, type ReactNode } from 'react';
import { messageOf } from '../../../core/shared/errors.ts';
import { lazyModule } from '../lazy.ts';

export function Retry({ children, onRetry }: { children: ReactNode; onRetry: () => unknown }) {
  return (
    <div className="placeholder" role="alert">
      <p>{children}</p>
      <button className="button" onClick={onRetry}>
        Try again
      </button>
    </div>
  );
}

/** A component that is fetched when first shown: `lazyComponent(() => import('./Papers.tsx'), 'Papers')`. */
export function lazyComponent<Name extends string, Module extends Record<Name, (props: never) => ReactNode>>(
  importer: () => Promise<Module>,
  name: Name,
  waiting: ReactNode = <p className="placeholder">Loading…</p>,
): Module[Name] {
  const { load, useModule } = lazyModule(importer);
  function Loading(props: object) {
    const { module, failed } = useModule();
    const Loaded = module?.[name] as ComponentType | undefined;
    if (Loaded) return <Loaded {...props} />;
    return failed ? <Retry onRetry={load}>This part of the lab could not be loaded.</Retry> : waiting;
  }
  return Loading as unknown as Module[Name];
}

/** Keeps a fault in one pane from taking the page down. */
export class Boundary extends Component<{ children: ReactNode }, { fault?: string }> {
  override state: { fault?: string } = {};

  static getDerivedStateFromError = (error: unknown) => ({ fault: messageOf(error) });

  override render() {
    if (this.state.fault === undefined) return this.props.children;
    return (
      <Retry onRetry={() => this.setState({ fault: undefined })}>This could not be drawn: {this.state.fault}</Retry>
    );
  }
}
