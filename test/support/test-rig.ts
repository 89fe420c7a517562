/** A winch and a log that are simple enough to work out by hand. */
export const RIG_MODEL = {
  name: 'Test rig',
  ratedTension: '1 kN',
  rope: { material: 'polyester', diameter: '6 mm', breakingForce: '10 kN', length: '100 m' },
  drum: { diameter: '0.2 m' },
  shafts: [
    {
      id: 'shaft',
      bendingStrength: '100 MPa',
      torsionStrength: '100 MPa',
      ropeAt: '100 mm',
      bearings: [
        { id: 'near', at: '0 mm', kind: 'ball', rating: '5 kN' },
        { id: 'far', at: '400 mm', kind: 'roller', rating: '5 kN' },
      ],
      sections: [{ id: 'hub', at: '100 mm', diameter: '20 mm' }],
    },
  ],
};

export const RIG_START = Date.UTC(2024, 4, 6, 9);

const TENSIONS = [200, 800, 200, 1050, 200, 1200, 200];

/** Ten seconds at each tension, hauling at 1 m/s, at 10 Hz. */
export const RIG_SAMPLES = TENSIONS.flatMap((tension, block) =>
  Array.from({ length: 100 }, (_, row) => ({
    ts: RIG_START + block * 10_000 + row * 100,
    tension,
    ropeSpeed: 1,
  })),
);

export const RIG_CSV = [
  'ts,tension,ropeSpeed',
  ...RIG_SAMPLES.map((sample) => Object.values(sample).join()),
].join('\n');

const at = (seconds: number) => new Date(RIG_START + seconds * 1000).toISOString();

/** A warning after 1 s above rated, a critical alert at once above 110 %; each clears after 3 s. */
export const RIG_ALERTS = [
  { kind: 'overload', severity: 'warning', raisedAt: at(31), clearedAt: at(43), peak: 1050 },
  { kind: 'overload', severity: 'critical', raisedAt: at(50), clearedAt: at(63), peak: 1200 },
];

function byRevolutions(lifeAt: (tension: number) => number) {
  const seconds = (block: number) => (block === TENSIONS.length - 1 ? 9.9 : 10);
  return TENSIONS.reduce(
    (sum, tension, block) => sum + seconds(block) / (Math.PI * 0.2) / lifeAt(tension),
    0,
  );
}

function shaftLife(tension: number) {
  const amplitude = (0.75 * tension * 0.1) / (0.1 * 0.02 ** 3);
  return 0.3 * 1e6 * (100e6 / amplitude) ** (amplitude > 100e6 ? 5 : 9);
}

/** The rope pulls a quarter of the way from `near` to `far`. Its three rises close one cycle each. */
export const RIG_DAMAGE = {
  'rope.tension': [600, 850, 1000].reduce((sum, range) => sum + (range / 10_000) ** 5.2 / 25_000, 0),
  'near.rolling': byRevolutions((tension) => 1e6 * (5000 / (0.75 * tension)) ** 3),
  'far.rolling': byRevolutions((tension) => 1e6 * (5000 / (0.25 * tension)) ** (10 / 3)),
  'shaft.bending': byRevolutions(shaftLife),
};
