import { reconcile } from '.';

const finding = (raisedAt, until, more = {}) => ({
  kind: 'slip',
  place: 'rope',
  severity: 'warning',
  raisedAt,
  until,
  active: false,
  peak: 20,
  unit: '%',
  score: 20,
  message: 'mild',
  ...more,
});
const known = (...findings) => reconcile('tow', [], findings).map(({ alert }) => alert);

it('changes nothing when an episode is seen again, or a part of it', () => {
  expect(reconcile('tow', known(finding(10, 20)), [finding(10, 20), finding(12, 15)])).toEqual([]);
});

it('extends an alert under its id, and takes the worse peak with its message', () => {
  const worse = finding(5, 30, { severity: 'critical', peak: 60, score: 60, message: 'bad' });
  expect(reconcile('tow', known(finding(10, 20)), [worse])).toMatchObject([
    { alert: { ...worse, id: 'tow.slip.rope.10' } },
  ]);
});

it('keeps other places and other times apart', () => {
  expect(known(finding(10, 20), finding(10, 20, { place: 'drive' }), finding(21, 30))).toHaveLength(3);
});

it('adds no alert for a finding that may only extend one', () => {
  const extension = finding(10, 30, { extendsOnly: true });
  expect(reconcile('tow', [], [extension])).toEqual([]);
  expect(reconcile('tow', known(finding(10, 20)), [extension])).toMatchObject([{ alert: { until: 30 } }]);
});
