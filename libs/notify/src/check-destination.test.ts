import { checkDestination } from './check-destination';

test.each([
  [{ type: 'webhook', url: 'https://a.example/hook' }, undefined, /needs a key/],
  [{ type: 'ntfy', url: 'https://a.example' }, undefined, /give the topic/],
  [{ type: 'ntfy', url: 'https://a.example/tow' }, 'tk_1\u200b', /Copy it again/],
])('%j with the secret %j is refused', (target, secret, reason) => {
  expect(() => checkDestination({ target, secret })).toThrow(reason);
});

test.each([
  { type: 'webhook', url: 'https://discord.com/api/webhooks/1/a' },
  { type: 'ntfy', url: 'https://a.example/tow' },
])('%j needs nothing more', (target) => {
  expect(() => checkDestination({ target })).not.toThrow();
});
