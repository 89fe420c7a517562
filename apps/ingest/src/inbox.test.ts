import { setImmediate as nextTurn } from 'node:timers/promises';
import { Inbox } from './inbox';

/** Each message arrives in a turn of its own, and `slow` is stored only after the last has come. */
async function receive(...messages) {
  const [tried, answers] = [[], []];
  let storeSlow;
  const inbox = new Inbox(async ([payload]) => {
    tried.push(payload);
    if (payload === 'slow') await new Promise((resolve) => (storeSlow = resolve));
    if (payload === 'failing') throw new Error('Redis is down.');
  });
  for (const message of messages) {
    inbox.add([message], (error) => answers.push(`${message} ${error ? 'refused' : 'stored'}`));
    await nextTurn();
  }
  storeSlow();
  await nextTurn();
  return { tried, answers };
}

it('answers in the order of arrival', async () => {
  expect((await receive('slow', 'quick')).answers).toEqual(['slow stored', 'quick stored']);
});

it('stores nothing after a failed message, so that resending keeps the order', async () => {
  expect(await receive('slow', 'failing', 'next')).toEqual({
    tried: ['slow', 'failing'],
    answers: ['slow stored', 'failing refused', 'next refused'],
  });
});
