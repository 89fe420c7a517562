import { idFrom } from './machine-id';

test.each([
  ['Nursery tow', 'nursery-tow'],
  [' (Žičara) no. 2!', 'zicara-no-2'],
  ['Лебёдка', ''],
  ['a'.repeat(80), 'a'.repeat(63)],
])('%s has the id "%s"', (name, id) => expect(idFrom(name)).toBe(id));
