import { createHash } from 'node:crypto';
import type { RedisClient } from './redis';

export type Argument = string | number | Buffer;

// MULTI with WATCH would need a connection for each writer; a script is as atomic, and as durable.
const SCRIPT = `
local at = 2
for _ = 1, tonumber(ARGV[1]) do
  local value = redis.call('HGET', ARGV[at + 1], ARGV[at + 2]) or ''
  if ARGV[at] == '<' then
    if (tonumber(value) or 0) >= tonumber(ARGV[at + 3]) then return 0 end
  elseif (value == ARGV[at + 3]) ~= (ARGV[at] == '=') then return 0 end
  at = at + 4
end
while at <= #ARGV do
  local length = tonumber(ARGV[at])
  if ARGV[at + 1] == 'COUNT' then
    for field, step in string.gmatch(ARGV[at + 3], '(%S+) (%S+)') do redis.call('HINCRBY', ARGV[at + 2], field, step) end
  else redis.call(unpack(ARGV, at + 1, at + length)) end
  at = at + length + 1
end
return 1`;
const SCRIPT_HASH = createHash('sha1').update(SCRIPT).digest('hex');

/** Writes that happen together or not at all. Every key must lie in the hash slot of `slotKey`. */
export class Transaction {
  private readonly guards: Argument[] = [];
  private readonly commands: Argument[] = [];

  constructor(
    private readonly redis: RedisClient,
    private readonly slotKey: string,
  ) {}

  /** Commits only while a hash field has this value; `null` stands for no value. */
  onlyIf(key: string, field: string, value: Argument | null): this {
    this.guards.push('=', key, field, value ?? '');
    return this;
  }

  unless(key: string, field: string, value: Argument): this {
    this.guards.push('!', key, field, value);
    return this;
  }

  /** Commits only while a hash field holds a smaller number. No value counts as 0. */
  onlyBelow(key: string, field: string, limit: number): this {
    this.guards.push('<', key, field, limit);
    return this;
  }

  /** Adds one Redis command, of at most a few thousand arguments. */
  add(...command: Argument[]): this {
    this.commands.push(command.length, ...command);
    return this;
  }

  /** Adds to fields of a hash, whose names have no spaces. As one argument, since each costs the client dearly. */
  count(key: string, steps: Iterable<readonly [field: string, step: number]>): this {
    let text = '';
    for (const [field, step] of steps) text += `${field} ${step} `;
    return this.add('COUNT', key, text);
  }

  /** Answers false, having written nothing, when a guard fails. */
  async commit(): Promise<boolean> {
    const args = [1, this.slotKey, this.guards.length / 4].concat(this.guards as [], this.commands as []);
    try {
      return (await this.redis.call('EVALSHA', [SCRIPT_HASH, ...args])) === 1;
    } catch (error) {
      if (!(error instanceof Error && error.message.startsWith('NOSCRIPT'))) throw error;
      return (await this.redis.call('EVAL', [SCRIPT, ...args])) === 1;
    }
  }
}
