import fc from 'fast-check';
import { orderByHand, rescheduled } from '../orders/handling';
import { day, MACHINE, REPLACE_ROPE, task, Yard } from '../testing/yard';

function wornRope(damage: number, perDay?: number) {
  const yard = new Yard([REPLACE_ROPE]);
  yard.rope = { damage, perDay };
  yard.planOn(0);
  return yard;
}

describe('falling due', () => {
  test.each([
    [{ runningHours: 50, workCycles: 900, days: 90 }, 5],
    [{ runningHours: 500, workCycles: 330, days: 90 }, 3],
    [{ runningHours: 500, workCycles: 900, days: 26 }, 6],
  ])('after 20 days, 40 h and 300 lifts, %j is due in %i days', (every, days) => {
    const yard = Object.assign(new Yard([task('grease', every)]), { hours: 40, cycles: 300 });
    expect(yard.planOn(20)).toMatchObject([{ id: 'yard.task.grease.1', dueAt: day(20 + days) }]);
  });

  test('an order opens at its lead time, and the interval starts again when it is done', () => {
    const yard = new Yard([task('grease', { days: 30 })]);
    expect(yard.planOn(22)).toEqual([]);
    yard.complete(yard.planOn(23)[0]);
    expect(yard.planOn(45)).toEqual([]);
    expect(yard.planOn(46)).toMatchObject([{ id: 'yard.task.grease.2', dueAt: day(53) }]);
  });

  test('work with an interval under its lead time does not open again the moment it is done', () => {
    const yard = new Yard([task('look', { days: 4 })]);
    yard.complete(yard.planOn(3)[0]);
    expect(yard.planOn(3)).toEqual([]);
  });

  test('a used-up part is due without a forecast, and keeps that date', () => {
    expect(wornRope(0.99).open).toEqual([]);
    const yard = wornRope(1);
    expect(yard.open).toMatchObject([{ part: 'rope', dueAt: day(0) }]);
    expect(yard.planOn(5)).toEqual([]);
  });

  test('the date follows the forecast, until a person sets it', () => {
    const yard = wornRope(0.75, 1 / 64);
    expect(yard.open).toMatchObject([{ dueAt: day(16) }]);
    yard.rope.perDay = 1 / 32;
    expect(yard.planOn(0)).toMatchObject([{ id: 'yard.renew.rope.1', dueAt: day(8) }]);
    yard.save(rescheduled(yard.open[0], day(12)));
    yard.rope.perDay = 1 / 16;
    expect(yard.planOn(0)).toMatchObject([{ dueAt: day(12), plannedAt: day(12), forecastAt: day(4) }]);
  });

  test('a part that is replaced without its order takes the order with it', () => {
    const yard = wornRope(1);
    yard.rope = { damage: 0, fittedAt: day(1) };
    expect(yard.planOn(1)).toMatchObject([{ status: 'cancelled', cancellation: { by: null } }]);
  });
});

describe('work that a person has refused', () => {
  test.each(['cancel', 'complete'])('comes back 30 days after a %s that fitted nothing', (act) => {
    const yard = wornRope(1);
    yard[act](yard.open[0]);
    expect(yard.planOn(29)).toEqual([]);
    expect(yard.planOn(30)).toMatchObject([{ id: 'yard.renew.rope.2' }]);
  });

  test('comes back at once when the part is then used up', () => {
    const yard = wornRope(0.75, 1 / 64);
    yard.cancel(yard.open[0]);
    yard.rope.damage = 1;
    expect(yard.planOn(10)).toMatchObject([{ status: 'open', dueAt: day(10) }]);
  });
});

describe('findings', () => {
  function inspect(yard: Yard, diameter: number) {
    const request = { title: 'Look', action: 'inspect-rope' } as const;
    const order = orderByHand({ machine: 'yard', ...yard }, MACHINE, request, { at: yard.now, by: 'Owner' });
    yard.complete(order, { rope: { diameter } });
  }

  test('a discard brings the open replacement forward, even one that was put off', () => {
    const yard = wornRope(0.75, 1 / 64);
    yard.save(rescheduled(yard.open[0], day(40)));
    inspect(yard, 0.0288);
    yard.planOn(1);
    expect(yard.open).toMatchObject([{ id: 'yard.renew.rope.1', cause: 'discard', dueAt: day(0) }]);
  });

  test('a loss of 9 % opens nothing; one of 10 % does, though a replacement was just cancelled', () => {
    const yard = wornRope(1);
    yard.cancel(yard.open[0]);
    inspect(yard, 0.02912);
    expect(yard.planOn(1)).toEqual([]);
    inspect(yard, 0.0288);
    expect(yard.planOn(1)).toMatchObject([{ cause: 'discard', action: 'replace' }]);
  });

  test('low static safety is inspected once, and again when it falls further', () => {
    const yard = new Yard([]);
    yard.rope.staticSafety = 0.9;
    yard.complete(yard.planOn(0)[0]);
    expect(yard.planOn(100)).toEqual([]);
    yard.rope.staticSafety = 0.8;
    expect(yard.planOn(100)).toMatchObject([{ cause: 'static-safety', status: 'open' }]);
  });
});

describe('work on an order that was opened by hand', () => {
  function doneOnDay(days: number, yard: Yard, request: object) {
    yard.planOn(days);
    const book = { machine: 'yard', orders: yard.orders };
    const act = { at: yard.now, by: 'Owner' };
    yard.complete(orderByHand(book, MACHINE, { title: 'By hand', ...request }, act, yard.plan));
  }

  test.each([
    [{ action: 'grease' }, { action: 'grease' }, 40],
    [{ action: 'calibrate' }, { action: 'calibrate' }, 40],
    [{ action: 'grease' }, { action: 'grease', part: 'rope' }, 40],
    [{ action: 'inspect', part: 'rope' }, { action: 'inspect', part: 'rope' }, 40],
    [{ action: 'service', title: 'change the oil' }, { title: 'Change the oil' }, 40],
    [{ action: 'service', task: 'due' }, { action: 'inspect' }, 40],
    [{ action: 'grease' }, { action: 'calibrate' }, 30],
    [{ action: 'grease', part: 'rope' }, { action: 'grease' }, 30],
    [{ action: 'service' }, { action: 'service' }, 30],
    [{ action: 'inspect' }, { action: 'inspect' }, 30],
  ])('%j on day 10 leaves the monthly %j due on day %i', (request, planned, days) => {
    const yard = new Yard([task('due', { days: 30 }, { ...planned, leadDays: 15 })]);
    doneOnDay(10, yard, request);
    expect(yard.planOn(28)).toMatchObject([{ task: 'due', dueAt: day(days) }]);
  });

  test("withdraws the planner's order for it, even one that someone was given", () => {
    const yard = new Yard([task('grease', { days: 30 }, { action: 'grease' })]);
    yard.save({ ...yard.planOn(25)[0], assignee: 'Fitter' });
    doneOnDay(26, yard, { action: 'grease' });
    expect(yard.planOn(26)).toMatchObject([{ id: 'yard.task.grease.1', status: 'cancelled' }]);
    expect(yard.planOn(50)).toMatchObject([{ id: 'yard.task.grease.2', dueAt: day(56) }]);
  });

  test('cannot count as a task that the plan lacks', () => {
    const yard = new Yard([task('oil', { days: 30 })]);
    expect(() => doneOnDay(1, yard, { action: 'service', task: 'paint' })).toThrow(/"paint".* are: oil/);
  });
});

describe('stops', () => {
  const calendarTasks = (...days: number[]) =>
    days.map((each, at) => task(`t${at}`, { days: each }, { leadDays: 60 }));

  test('close work shares the last quiet hours before the first is due', () => {
    const quietHours = { from: '17:00', to: '08:00' };
    const yard = new Yard(calendarTasks(30, 40, 50), { quietHours, groupWithinDays: 14 });
    yard.site = { timeZone: 'Europe/Zagreb' };
    expect(yard.planOn(20)).toMatchObject([
      { stop: 'yard.task.t0.1', plannedAt: Date.parse('2025-06-30T17:00+02:00') },
      { stop: 'yard.task.t0.1', plannedAt: Date.parse('2025-06-30T17:00+02:00'), dueAt: day(40) },
      { stop: null, plannedAt: Date.parse('2025-07-20T17:00+02:00') },
    ]);
  });

  test('a rope that would not last the season is replaced the day before it', () => {
    const yard = new Yard([REPLACE_ROPE]);
    yard.site = { timeZone: 'UTC', season: { from: '06-20', to: '10-31' } };
    yard.rope = { damage: 0.75, perDay: 1 / 256 };
    expect(yard.planOn(0)).toMatchObject([{ dueAt: day(64), plannedAt: day(18) }]);
  });

  test('nothing is planned after it is due, and planning twice changes nothing', () => {
    const clock = fc.constantFrom('00:00', '02:30', '11:59', '17:00');
    const scenario = fc.record({
      days: fc.array(fc.integer({ min: 1, max: 400 }), { minLength: 1, maxLength: 6 }),
      quietHours: fc.option(fc.record({ from: clock, to: clock })),
      groupWithinDays: fc.nat(30),
      from: fc.constantFrom('02-29', '07-01', '12-01'),
      visits: fc.array(fc.nat(400), { minLength: 1, maxLength: 4 }),
    });
    const holds = fc.property(scenario, ({ days, from, visits, ...settings }) => {
      const yard = new Yard(calendarTasks(...days), settings);
      yard.site = { timeZone: 'Europe/Zagreb', season: { from, to: '03-31' } };
      for (const visit of visits.sort((a, b) => a - b)) {
        yard.planOn(visit);
        expect(yard.planOn(visit)).toEqual([]);
        for (const order of yard.open) expect(order.plannedAt).toBeLessThanOrEqual(order.dueAt);
      }
    });
    fc.assert(holds, { seed: 5, numRuns: 60 });
  });
});
