// GeoTIFF's tags: how the pixels lie on the map.
import type { ReadContext, Side } from '../contents.ts';
import type { Directory } from './directory.ts';

const KEY = { modelType: 1024, geographicSystem: 2048, angularUnit: 2054, projectedSystem: 3072, verticalSystem: 4096 };
const GEOGRAPHIC = 2;
const DEGREES = [9102, 9122];
/** Angles below this many degrees come from rounding. */
const LEAST_ANGLE = 1e-4;

export interface Placement {
  spacing: [number, number];
  /** Absent if programs disagree about it. */
  firstRow?: Side;
  /** The stored columns run from east to west. */
  isMirrored: boolean;
}

type Step = [east: number, north: number];

export const rounded = (value: number, digits = 6): number => Number(value.toPrecision(digits));

/** After a header, each key has four numbers: its own, a tag, a count, and its value if the tag is 0. */
function keyOf({ geoKeys }: Directory, key: number): number | undefined {
  for (let at = 4; geoKeys && at + 3 < geoKeys.length; at += 4) if (geoKeys[at] === key) return geoKeys[at + 3];
  return undefined;
}

/** With a vertical reference system, GDAL keeps a band's scale and offset in the third coordinate. */
export function verticalScaleOf(page: Directory): { scale: number; offset: number } | undefined {
  const { pixelScale, tiePoints } = page;
  if (!pixelScale?.[2] || !tiePoints || tiePoints.length < 6 || !keyOf(page, KEY.verticalSystem)) return undefined;
  return { scale: pixelScale[2], offset: tiePoints[5] - tiePoints[2] * pixelScale[2] };
}

/** The steps from one column and one row to the next, and the northing of the first pixel. */
function stepsOf({ pixelScale, tiePoints, transformation: matrix }: Directory) {
  if (pixelScale?.[0] && pixelScale[1]) {
    const height = Math.abs(pixelScale[1]);
    const [column, row]: Step[] = [
      [pixelScale[0], 0],
      [0, -height],
    ];
    return { column, row, north: tiePoints ? tiePoints[4] + tiePoints[1] * height : NaN, isSure: pixelScale[1] > 0 };
  }
  if (matrix?.length !== 16) return undefined;
  const [column, row] = [0, 1].map((k): Step => [matrix[k], matrix[4 + k]]);
  return { column, row, north: matrix[7], isSure: true };
}

function reportAngles(page: Directory, [width, height]: number[], latitude: number, { note }: ReadContext): void {
  const model = keyOf(page, KEY.modelType);
  if (model ? model !== GEOGRAPHIC : !keyOf(page, KEY.geographicSystem) || keyOf(page, KEY.projectedSystem)) return;
  const isDegrees = DEGREES.includes(keyOf(page, KEY.angularUnit) ?? DEGREES[0]);
  const size = `${rounded(width)} × ${rounded(height)} ${isDegrees ? 'degrees' : 'angular units'}`;
  const ratio = rounded((Math.cos((latitude * Math.PI) / 180) * width) / height, 3);
  const onGround =
    isDegrees && Math.abs(latitude) < 90
      ? ` On the ground, at latitude ${rounded(latitude, 3)}°, their width is ${ratio} times their height.`
      : '';
  note(`The cells are ${size} of longitude and latitude, which are taken as lengths.${onGround}`);
}

export function placementOf(page: Directory, context: ReadContext): Placement | undefined {
  const { note } = context;
  const steps = stepsOf(page);
  const area = steps ? steps.column[0] * steps.row[1] - steps.column[1] * steps.row[0] : 0;
  if (!steps || area === 0 || !Number.isFinite(area)) {
    if (steps || page.tiePoints || page.pixelScale || page.transformation) {
      note("The file's control points or map tags give no cell size or direction; the pixels are read as stored.");
    }
    return undefined;
  }
  const { column, row, north, isSure } = steps;
  const spacing: Placement['spacing'] = [Math.hypot(...column), Math.hypot(...row)];
  const isMirrored = column[0] < 0;
  const sign = isMirrored ? -1 : 1;
  const turn = (Math.atan2(sign * column[1], sign * column[0]) * 180) / Math.PI;
  const shear = (Math.atan2(column[0] * row[0] + column[1] * row[1], Math.abs(area)) * 180) / Math.PI;
  if (isMirrored) note('The columns are stored from east to west; they are reversed, so that west is on the left.');
  if (Math.abs(turn) > LEAST_ANGLE) {
    const angle = `${rounded(Math.abs(turn), 4)}° ${turn > 0 ? 'anticlockwise' : 'clockwise'}`;
    note(`On the map the grid is turned ${angle}; here x runs along its rows.`);
  }
  if (Math.abs(shear) > LEAST_ANGLE) {
    note(`On the map the cells are sheared by ${rounded(Math.abs(shear), 4)}°; they are taken as rectangles.`);
  }
  if (!isSure) {
    note('The pixel scale in y is negative. As in GDAL, the first row is taken as north; by the standard it is south.');
  }
  const latitude = north + (column[1] * (page.width?.[0] ?? 0) + row[1] * (page.height?.[0] ?? 0)) / 2;
  reportAngles(page, spacing, latitude, context);
  return { spacing, isMirrored, firstRow: isSure ? (sign * area > 0 ? 'bottom' : 'top') : undefined };
}
