import { run } from './program';

test('a program that hangs is ended, even if it ignores SIGTERM', async () => {
  await expect(run('sh', ['-c', 'trap "" TERM; exec sleep 1000'], {}, 200)).rejects.toMatchObject({
    cause: { signal: 'SIGKILL' },
  });
});
