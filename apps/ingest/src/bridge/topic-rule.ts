/** Which of the site's topics carry whose samples. */
export interface TopicRule {
  /** Levels may be `{machine}`, `{field}`, `+` or a final `#`. */
  readonly topic: string;
  readonly machine?: string | undefined;
  /** With a field, each message is one bare number. */
  readonly field?: string | undefined;
}

export interface Destination {
  readonly machine: string;
  readonly field: string | undefined;
}

const PLACEHOLDERS = ['{machine}', '{field}'];

export function filterOf({ topic }: TopicRule): string {
  return topic
    .split('/')
    .map((level) => (PLACEHOLDERS.includes(level) ? '+' : level))
    .join('/');
}

/** What is wrong with a rule, if anything. */
export function faultOf(rule: TopicRule): string | undefined {
  const levels = filterOf(rule).split('/');
  const isWrong = (level: string, index: number): boolean =>
    /[{}+#]/.test(level) && level !== '+' && !(level === '#' && index === levels.length - 1);
  if (levels.some(isWrong))
    return 'expected {machine}, {field}, + and a final # to stand alone between slashes';
  if (rule.topic.includes('{machine}') === (rule.machine !== undefined)) {
    return 'expected either {machine} in the topic or a machine beside it';
  }
  return rule.topic.includes('{field}') && rule.field !== undefined
    ? 'expected {field} or a field, not both'
    : undefined;
}

/** By the first rule that matches. */
export function destinationOf(rules: readonly TopicRule[], topic: string): Destination | undefined {
  const levels = topic.split('/');
  for (const rule of rules) {
    const filter = filterOf(rule).split('/');
    const lengthFits =
      filter.at(-1) === '#' ? levels.length >= filter.length - 1 : levels.length === filter.length;
    if (!lengthFits || !filter.every((level, index) => ['+', '#', levels[index]].includes(level))) continue;
    const [machine = rule.machine ?? '', field = rule.field] = PLACEHOLDERS.map(
      (placeholder) => levels[rule.topic.split('/').indexOf(placeholder)],
    );
    return { machine, field };
  }
  return undefined;
}
