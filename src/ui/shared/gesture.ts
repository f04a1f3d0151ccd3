/** Any value that stays the same through one drag. */
export type Gesture = object;
