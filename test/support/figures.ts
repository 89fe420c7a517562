type Figures = Record<string, number>;

/** Each mechanism's damage, as `part.mechanism`. */
export function damageFigures({ parts }: { parts: { id: string; mechanisms: Figures }[] }): Figures {
  return Object.fromEntries(
    parts.flatMap(({ id, mechanisms }) =>
      Object.entries(mechanisms).map(([name, damage]) => [`${id}.${name}`, damage]),
    ),
  );
}

/** Every expected figure is met within a relative tolerance. A failure lists those that are not. */
export function expectFigures(actual: Figures, expected: Figures, tolerance = 1e-9) {
  expect(Object.keys(expected)).not.toHaveLength(0);
  const misses = Object.entries(expected)
    .filter(([name, value]) => !(Math.abs(actual[name] - value) <= tolerance * Math.abs(value)))
    .map(([name, value]) => `${name}: ${actual[name]}, not ${value}`);
  expect(misses).toEqual([]);
}
