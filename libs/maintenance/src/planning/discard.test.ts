import { orderByHand } from '../orders/handling';
import { day, MACHINE, Yard } from '../testing/yard';
import { withDiscards } from './discard';
import { updateDiscardAlerts } from './discard-alerts';

// The rope is of 32 mm, so 28.8 mm is a loss of 10 %.
const THIN = { diameter: 0.0288 };
const SOUND = { diameter: 0.032, brokenWiresIn6d: 0, brokenStrand: false };

class InspectedYard extends Yard {
  private alerts = [];

  inspect(rope: object) {
    this.now += 1000;
    const request = { title: 'Look', action: 'inspect-rope' } as const;
    const book = { machine: 'yard', orders: this.orders };
    this.complete(orderByHand(book, MACHINE, request, { at: this.now, by: 'Owner' }), { rope });
    return this.told();
  }

  told() {
    const { active, findings } = updateDiscardAlerts('Truck', this.life, this.orders, this.alerts);
    this.alerts = active;
    return findings;
  }
}

test.each([
  [{ brokenStrand: true }, 'A strand is broken'],
  [THIN, 'down by 10 %'],
  [{ brokenWiresIn6d: 20 }, 'within 6 diameters: 20'],
  [{ brokenWiresIn30d: 40 }, 'within 30 diameters: 40'],
])('%j raises one critical alert, which a new rope ends', (findings, reason) => {
  const yard = new InspectedYard([]);
  const [alert] = yard.inspect(findings);
  expect(alert).toMatchObject({ kind: 'discard', severity: 'critical', active: true });
  expect(alert.message).toMatch(new RegExp(`^Truck: do not use.*${reason}`));
  expect(yard.inspect(findings)).toEqual([]);
  expect(withDiscards(yard.life, yard.orders).parts).toMatchObject([
    { status: 'reached', remainingHours: 0 },
  ]);

  yard.rope.fittedAt = yard.now;
  expect(yard.told()).toMatchObject([{ active: false }]);
  expect(withDiscards(yard.life, yard.orders)).toEqual(yard.life);
});

test('a later look that finds nothing mends nothing broken, but a diameter can be measured again', () => {
  for (const broken of [{ brokenStrand: true }, { brokenWiresIn6d: 20 }]) {
    const yard = new InspectedYard([]);
    yard.inspect(broken);
    expect(yard.inspect(SOUND)).toEqual([]);
  }
  const yard = new InspectedYard([]);
  yard.inspect(THIN);
  expect(yard.inspect({ brokenStrand: false })).toEqual([]);
  expect(yard.inspect(SOUND)).toMatchObject([{ active: false }]);
});

test('a replacement that is taken back raises the alert anew', () => {
  const yard = new InspectedYard([]);
  yard.inspect({ brokenStrand: true });
  yard.rope.fittedAt = yard.now;
  yard.told();
  Object.assign(yard, { rope: { damage: 0 }, now: day(3) });
  expect(yard.told()).toMatchObject([{ active: true, raisedAt: day(3) }]);
});

test('cancelling the replacement of a discarded rope opens it again', () => {
  const yard = new InspectedYard([]);
  yard.inspect({ brokenStrand: true });
  yard.now = day(1);
  yard.cancel(yard.planOn(1)[0]);
  expect(yard.planOn(1)).toMatchObject([{ cause: 'discard', status: 'open' }]);
});
