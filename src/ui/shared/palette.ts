/** Okabe and Ito's colours, which stay distinct under colour blindness. */
const COLOURS = ['#e69f00', '#2b8fd0', '#009e73', '#cc79a7', '#d55e00', '#56b4e9', '#bfb300', '#8a8f98'];

export const paletteColour = (place: number) => COLOURS[place % COLOURS.length];

/** The place in the palette of each of `count` methods. One that has none yet takes the first that is free. */
export function palettePlaces(count: number, given: readonly number[] = []): number[] {
  const places = given.slice(0, count);
  for (let place = 0; places.length < count; place++) if (!places.includes(place)) places.push(place);
  return places;
}
