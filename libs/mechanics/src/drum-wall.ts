/** Compression of a drum's wall under the turns: 0.5·F/(t·s). */
export function drumHoopStress(tension: number, pitch: number, wall: number): number {
  return (0.5 * tension) / (pitch * wall);
}

/** Local bending of the wall where the rope runs on: 0.96·F/√(D·s³). */
export function drumBendingStress(tension: number, diameter: number, wall: number): number {
  return (0.96 * tension) / Math.sqrt(diameter * wall ** 3);
}
