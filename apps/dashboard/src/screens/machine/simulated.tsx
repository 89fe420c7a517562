import type { ReactNode } from 'react';
import type { Named } from '../../api/directory';
import { Badge } from '../../ui/tone';

/** It stands beside the name, so a name that says so already needs none. */
export function Simulated({ machine: { demo, name } }: { machine: Named }): ReactNode {
  return demo && !/simulated/i.test(name) && <Badge>Simulated</Badge>;
}
