import { EventEmitter } from 'node:events';
import { isIP } from 'node:net';
import { InputError } from '@winch-twin/telemetry';
import { AddressGuard, endpointOf } from './address-guard';

/** Neither the resolver nor the dialler is real, so nothing leaves the process. */
function guardWith(...answers) {
  const resolve = jest.fn(async () => answers.shift().map((address) => ({ address, family: isIP(address) })));
  const dial = jest.fn(() => {
    const socket = new EventEmitter();
    process.nextTick(() => socket.emit('connect'));
    return socket;
  });
  const guard = new AddressGuard(resolve, dial);
  return {
    guard,
    resolve,
    dial,
    connect: (host) => guard.connect({ host, port: 80 }, new AbortController().signal),
  };
}

// 169.254.7.7 is a9fe:0707, or 169 * 2^24 + 254 * 2^16 + 7 * 2^8 + 7 = 2851997447.
test.each([
  '169.254.7.7',
  '169.254.7.7.',
  '2851997447',
  '0xa9fe0707',
  '0251.0376.07.07',
  '169.254.1799',
  '１６９．２５４．７．７',
  'fe80::1',
  'FEBF::1',
  'fe80::1%eth0',
  '[fe80::1]',
  '::ffff:169.254.7.7',
  '[::ffff:a9fe:707]',
  '::169.254.7.7',
  '64:ff9b::a9fe:707',
  '2002:a9fe:707::1',
])('%s is refused when it is saved and when it is used', async (host) => {
  const { guard, connect, dial } = guardWith();
  await expect(guard.check(host)).rejects.toThrow(/link-local/);
  await expect(connect(host)).rejects.toThrow(/link-local/);
  expect(dial).not.toHaveBeenCalled();
});

test.each(['127.0.0.1', '192.168.1.20', '169.253.255.255', '169.255.0.0', '::1', '2001:db8::1'])(
  '%s is allowed',
  async (host) => {
    await expect(guardWith().guard.check(host)).resolves.toBeUndefined();
  },
);

test('a name that turns link-local after it was saved is refused, even beside a good address', async () => {
  const { guard, connect, dial } = guardWith(['127.0.0.1'], ['127.0.0.1', '169.254.7.7']);
  await guard.check('hook.example');
  await expect(connect('hook.example')).rejects.toThrow(InputError);
  expect(dial).not.toHaveBeenCalled();
});

test('the connection uses the addresses that were checked, and asks no second time', async () => {
  const { connect, dial, resolve } = guardWith(['127.0.0.1'], ['169.254.7.7']);
  await connect('hook.example');
  const answer = jest.fn();
  dial.mock.calls[0][0].lookup('hook.example', { all: true }, answer);
  expect(answer).toHaveBeenCalledWith(null, [{ address: '127.0.0.1', family: 4 }]);
  expect(resolve).toHaveBeenCalledTimes(1);
});

test('a name can be saved while it does not resolve, but not text that is no name', async () => {
  const guard = new AddressGuard(() => Promise.reject(new Error('ENOTFOUND')));
  await expect(guard.check('hook.example')).resolves.toBeUndefined();
  await expect(guard.check('mail.example:587')).rejects.toThrow(/no host name/);
});

test.each([
  ['http://a.example/x', 80, false],
  ['https://a.example', 443, true],
  ['mqtt://a.example', 1883, false],
  ['mqtts://a.example:9', 9, true],
])('%s is at port %d', (url, port, tls) => {
  expect(endpointOf(url)).toEqual({ host: 'a.example', port, tls });
});
