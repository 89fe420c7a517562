export interface LayeredDrum {
  readonly barrelDiameter: number;
  readonly ropeDiameter: number;
  readonly turnsPerLayer: number;
}

/** The layer, counted from 1, in which a tightly wound length ends. Layers 1 to n hold π·z·n·(D + n·d). */
export function topLayer(drum: LayeredDrum, woundLength: number): number {
  const { barrelDiameter: D, ropeDiameter: d, turnsPerLayer: z } = drum;
  const layers = (Math.sqrt(D ** 2 + (4 * d * Math.max(0, woundLength)) / (Math.PI * z)) - D) / (2 * d);
  return Math.max(1, Math.ceil(layers));
}

/** The diameter through the rope's centre in a layer: D + (2n − 1)·d. */
export function layerDiameter(drum: LayeredDrum, layer: number): number {
  return drum.barrelDiameter + (2 * layer - 1) * drum.ropeDiameter;
}
