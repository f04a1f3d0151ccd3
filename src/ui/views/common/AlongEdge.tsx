import type { CSSProperties, ReactNode } from 'react';
import { cssColour, levelOn } from '../../../browser/pictures/colour-maps.ts';
import type { MediumPicture } from '../../../browser/pictures/medium-picture.ts';
import type { EdgeLine } from '../../../core/analysis/edge-lines.ts';
import { rangeOf } from '../../../core/shared/range.ts';
import { LineFigure, type Curve } from '../../render/plots/LineFigure.tsx';

/** The colours of an edge's two sides, and of two subdomains that take turns. */
export const SIDE_COLOURS = ['#1f8bd1', '#e0662b'];

/** The first piece lies below an edge that runs along x, and left of one that runs along y. */
export const sideNames = ({ axis }: EdgeLine): string[] => (axis === 0 ? ['below', 'above'] : ['left', 'right']);

interface Props {
  line: EdgeLine;
  picture: MediumPicture;
  curves: Omit<Curve, 'xs'>[];
  symbol: string;
  description: string;
}

/** Functions along an edge, over α on both of its sides. */
export function AlongEdge({ line, picture: { grid, scale }, curves, symbol, description }: Props) {
  const unit = line.axis === 0 ? grid.hx : grid.hy;
  const xs = line.places.map((place) => unit * place[line.axis]);
  const { min, max } = rangeOf([0, ...curves.flatMap(({ ys }) => Array.from(ys))]);
  const strips = line.sides.map((alphas, side) => ({
    name: `α ${sideNames(line)[side]}`,
    colours: alphas.map((alpha) => cssColour('medium', levelOn(scale, alpha))),
  }));
  return (
    <LineFigure
      {...{ description, strips }}
      curves={curves.map((curve) => ({ ...curve, xs }))}
      across={{ min: xs[0] - unit / 2, max: xs[xs.length - 1] + unit / 2 }}
      up={{ min, max: max > min ? max : 1 }}
      labels={{ across: 'xy'[line.axis], up: symbol }}
    />
  );
}

export const Key = ({ colour, dashed, children }: { colour: string; dashed?: boolean; children: ReactNode }) => (
  <span className={dashed ? 'key dashed' : 'key'} style={{ '--line': colour } as CSSProperties}>
    {children}
  </span>
);
