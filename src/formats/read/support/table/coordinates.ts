// What the heading of a column says about it: whether it is a coordinate, and along which axis.

export interface Coordinate {
  axis: 0 | 1 | 2;
  /** A cell's number, which gives neither a length nor a direction. */
  isIndex: boolean;
  /** It grows downwards. */
  isDepth: boolean;
}

const LENGTHS = [
  /^(x|east(ing)?|lon(g|gitude)?)$/,
  /^(y|north(ing)?|lat(itude)?)$/,
  /^(z|elev(ation)?|depth|tvd(ss)?)$/,
];
const INDICES = [/^(i|ix|col(umn)?)$/, /^(j|[ij]y|row)$/, /^(k|[ik]z|lay(er)?)$/];
/** Words that stand beside an axis's name without changing its sense, as in x_coord, CellX or y_m. */
const FILLER = 'coord(?:inate)?s?|pos(?:ition)?|loc(?:ation)?|cent(?:er|re|roid)s?|cell|node|grid|utm|index|idx|ind';
const UNIT = /^(c|[kcmunµ]?m|ft|feet|met(er|re)s?|px|pixels?|deg|no|id)$/;
const FILLERS = new RegExp(FILLER, 'g');
/** ParaView numbers the components of a point. */
const COMPONENT = /^(?:points|cell ?centers|coordinates)[:_ ]([012])$/;

function bareName(heading: string): string {
  const name = heading.slice(0, 100).trim().toLowerCase();
  const component = COMPONENT.exec(name);
  if (component) return 'xyz'[Number(component[1])];
  const [first = '', ...others] =
    name
      .replace(/[[({/].*/, '')
      .replace(FILLERS, ' ')
      .match(/[\p{L}\d]+/gu) ?? [];
  if (others.every((word) => UNIT.test(word) || word === 'in')) return first.replace(/^([xyz])c$/, '$1');
  // Any remark may follow after a space or a sign, as in "x direction".
  return /^([xyij]|easting|northing)[ .-]/.exec(name)?.[1] ?? '';
}

export function coordinateOf(heading: string): Coordinate | undefined {
  const name = bareName(heading);
  for (const axis of [0, 1, 2] as const) {
    const isIndex = INDICES[axis].test(name);
    if (isIndex || LENGTHS[axis].test(name)) return { axis, isIndex, isDepth: /^(depth|tvd)/.test(name) };
  }
  return undefined;
}

/** The sets of columns that may place a row, in the order of their axes, and the likeliest set first. */
export function coordinateSets(headings: string[]): number[][] {
  const coordinates = headings.map(coordinateOf);
  const along = (axis: number, isIndex: boolean) =>
    coordinates.findIndex((found) => found?.axis === axis && found.isIndex === isIndex);
  const [x, y, z] = [0, 1, 2].map((axis) => along(axis, false));
  const [i, j, k] = [0, 1, 2].map((axis) => along(axis, true));
  const layer = headings.findIndex((heading) => /^lay(er)?$/.test(bareName(heading)));
  const sets = [
    [x, y, z],
    [x, y, layer],
    [x, y],
    [i, j, k],
    [i, j, z],
    [i, j],
    [x, z],
    [y, z],
    [x, j],
    [i, y],
    [i, k],
  ];
  // One column at least must be left for the values: in a table of x, y and z alone, z is the value.
  return sets.filter((set) => set.length < headings.length && !set.includes(-1));
}

/** Whether headings promise a table of points, and are not just the letters or numbers of a grid's columns. */
export function namesCoordinates(headings: string[]): boolean {
  if (/^a,b,c,d/i.test(headings.filter(Boolean).join())) return false;
  const names = headings.map(bareName).filter((name) => coordinateOf(name));
  return coordinateSets(headings).length > 0 && new Set(names).size >= names.length - 1;
}
