import { expose } from 'comlink';
import { drawSurface, forgetSurface } from './surface/renderer.ts';

const surface = { drawSurface, forgetSurface };

export type SurfaceApi = typeof surface;
expose(surface);
