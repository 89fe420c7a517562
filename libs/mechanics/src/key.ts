export interface Key {
  readonly shaftDiameter: number;
  readonly length: number;
  readonly width: number;
  readonly contactHeight: number;
}

/** Flank pressure on a round-ended parallel key: 2·T/(d·h·(l − b)). */
export function keyPressure(key: Key, torque: number): number {
  return (2 * torque) / (key.shaftDiameter * key.contactHeight * (key.length - key.width));
}
