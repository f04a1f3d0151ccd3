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
export function lazyComponent<Name extends string>(
  importer: () => Promise<Record<NoInfer<Name>, ComponentType>>,
  name: Name,
): ComponentType {
  const { load, useModule } = lazyModule(importer);
  return function Loading() {
    const { module, failed } = useModule();
    const Loaded: ComponentType | undefined = module?.[name];
    if (Loaded) return <Loaded />;
    return failed ? (
      <Retry onRetry={load}>This part of the lab could not be loaded.</Retry>
    ) : (
      <p className="placeholder">Loading…</p>
    );
  };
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
