import { greetingName } from './email';

test.each([
  ['hut.lift.example', 'hut.lift.example'],
  ['raspberrypi', 'example.org'],
  ['localhost.localdomain', 'example.org'],
  ['Office-Mac.local', 'example.org'],
  ['lift_hut.example', 'example.org'],
  ['192.168.1.20', 'example.org'],
])('the computer %s greets as %s', (own, name) => {
  expect(greetingName(own, 'example.org')).toBe(name);
});
