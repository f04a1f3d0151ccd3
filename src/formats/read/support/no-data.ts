// Numbers that stand for "no data", which writers round to single precision and print at any length.
import { withMissing, type ReadContext, type Samples } from './contents.ts';

/** C's %g prints this many digits, and a shorter number has only lost its trailing zeros. */
const FEWEST_DIGITS = 6;
/** The largest and smallest float and the largest double, which no measurement comes near. */
const EXTREMES = [3.4028235e38, 1.1754944e-38, Number.MAX_VALUE];
const HUGE = 1e21;
/** Markers that geostatistical programs use without declaring them. */
const CUSTOMARY = /^-(9{3,10}(\.9+)?|999\.25|997799|9966699)$/;
const SGEMS_MARKER = -9966699;

const isNear = (value: number, target: number, within: number) => Math.abs(value / target - 1) < within;

/** Whether `printed` is `exact`, to the digits that it shows. */
function isPrintOf(printed: number, exact: number): boolean {
  const digits = Math.max(FEWEST_DIGITS, printed.toExponential().replace(/e.*|\D/g, '').length);
  const lastPlace = 10 ** (Math.floor(Math.log10(Math.abs(exact))) - digits + 1);
  return Math.abs(printed - exact) <= 0.5001 * lastPlace + Number.EPSILON * Math.abs(exact);
}

/** A test for the forms that a marker takes among these values. Being close to it is not enough. */
function testFor(declared: number, values: Samples): (value: number) => boolean {
  // The largest double overflows when it is rounded up.
  const marker = Math.max(-Number.MAX_VALUE, Math.min(Number.MAX_VALUE, declared));
  const extreme = EXTREMES.find((size) => isNear(Math.abs(marker), size, 1e-3));
  if (extreme) return (value) => isNear(value, Math.sign(marker) * extreme, 1e-3);
  if (Math.abs(marker) > 1e38) return (value) => isNear(value, marker, 1e-5);
  const single = Math.fround(marker);
  const fitsSingle = isPrintOf(marker, single);
  // 9999999 shortened to 1e7 could be a real value, and so could anything beside the marker written in full.
  const mayBeShortened = (marker < 0 || marker >= HUGE) && !values.includes(marker);
  return (value) => {
    if (value === marker) return true;
    if (!isNear(value, marker, 1e-5) || !isPrintOf(value, single)) return false;
    return mayBeShortened || (fitsSingle && Math.fround(value) === single);
  };
}

/** The values, with NaN for the marker that the file declares. */
export function withoutMarker(values: Samples, marker: number, note: ReadContext['note']): Samples {
  const isMarker = testFor(marker, values);
  if (values.some(isMarker)) note(`Cells that hold ${marker}, the NODATA value, are missing.`);
  const rounded = values.find((value) => value !== marker && isMarker(value));
  if (rounded !== undefined) note(`${rounded} is taken for the NODATA value, rounded.`);
  return withMissing(values, isMarker);
}

/** The marker that a value is a form of, if it is one of the customary ones. */
function customaryMarker(value: number): number | undefined {
  const forms = [value, Number(value.toPrecision(7)), Number(value.toPrecision(6)), SGEMS_MARKER, -9999999];
  return forms.find((form) => CUSTOMARY.test(String(form)) && (form === value || isPrintOf(value, Math.fround(form))));
}

/** The least values, if they are customary markers that lie far below all the others. */
function markersBelow(values: Samples): number[] {
  const markers: number[] = [];
  for (let floor = -HUGE; markers.length < 4;) {
    let least = Infinity;
    for (const value of values) if (value > floor && value < least) least = value;
    const isMarker = least < -998 && customaryMarker(least) !== undefined;
    if (!isMarker) return markers.filter((marker) => least > marker / 2);
    markers.push(least);
    floor = least;
  }
  return markers;
}

/** For formats that declare no marker. Those that are `certain` count even among values like them. */
export function withoutCustomaryMarkers(values: Samples, note: ReadContext['note'], certain: number[] = []): Samples {
  const markers = [...certain.filter((marker) => values.includes(marker)), ...markersBelow(values)];
  const isHuge = (value: number) => Math.abs(value) >= HUGE;
  for (const marker of markers) note(`Cells that hold ${marker} are taken as missing.`);
  if (values.some(isHuge)) note('Cells that hold a value beyond ±1e21 are taken as missing.');
  return withMissing(values, (value) => isHuge(value) || (value < 0 && markers.includes(value)));
}
