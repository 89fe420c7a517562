import { worstFirst } from './urgency';

const machine = (name, attention = {}, status = 'working') => ({
  id: name,
  name,
  status,
  demo: false,
  attention,
});

test('the fleet is ordered worst first, and then by name', () => {
  const ordered = [
    machine('rope discarded', { severity: 'critical', active: 1, discarded: true, outOfService: {} }),
    machine('active critical', { severity: 'critical', active: 1 }),
    machine('past critical', { severity: 'critical', unacknowledged: 1 }),
    machine('warning', { severity: 'warning', active: 1, unacknowledged: 1 }),
    machine('silent', {}, 'offline'),
    machine('overdue'),
    machine('info', { severity: 'info', active: 1 }),
    machine('in the workshop', { outOfService: {} }, 'offline'),
    machine('tow 2'),
    machine('tow 10'),
  ];
  expect(worstFirst(ordered.toReversed(), new Map([['overdue', { overdue: 1 }]]))).toEqual(ordered);
});
