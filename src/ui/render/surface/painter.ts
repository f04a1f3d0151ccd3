// The page's side of the surface worker.
import type { SurfaceApi } from '../../../../workers/surface.ts';
import type { Model, Shot } from '../../../browser/pictures/surface.ts';
import { useDisplay } from '../../shared/display.ts';
import { Restartable } from '../../shared/restartable.ts';
import surfaceScript from '../../../../workers/surface.ts?worker&url';

const worker = new Restartable<SurfaceApi>(surfaceScript);

interface Order {
  model: Model;
  shot: Shot;
  show: (bitmap: ImageBitmap) => void;
}

/** Draws one surface, a frame at a time, skipping to the newest order. */
export class Painter {
  private static count = 0;
  private readonly id = String(Painter.count++);
  private next?: Order;
  private sent?: Model;
  private busy = false;
  private disposed = false;

  private async render({ model, shot }: Order) {
    const draw = (fresh?: Model) => worker.insist((remote) => remote.drawSurface(this.id, shot, fresh));
    const bitmap = (model === this.sent && (await draw())) || (await draw(model));
    this.sent = model;
    return bitmap!;
  }

  async paint(order: Order): Promise<void> {
    this.next = order;
    if (this.busy) return;
    this.busy = true;
    try {
      for (let taken: Order | undefined = order; taken; taken = this.next) {
        this.next = undefined;
        const wanted = taken;
        // A context that is lost in mid-frame fails once; the next frame gets a new one.
        const bitmap = await this.render(wanted).catch(() => this.render(wanted));
        if (!this.disposed) wanted.show(bitmap);
        bitmap.close();
      }
    } catch {
      worker.end();
      useDisplay.setState({ surfacesFailed: true });
    }
    this.busy = false;
  }

  dispose(): void {
    this.disposed = true;
    this.next = undefined;
    if (!useDisplay.getState().surfacesFailed) worker.call((remote) => remote.forgetSurface(this.id)).catch(() => {});
  }
}
