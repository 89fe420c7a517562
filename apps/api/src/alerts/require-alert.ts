import { NotFoundException } from '@nestjs/common';
import type { HandledAlert } from '@winch-twin/store';

export function requireAlert(id: string, alert: HandledAlert | undefined): HandledAlert {
  if (!alert) throw new NotFoundException(`There is no alert ${id}.`);
  return alert;
}
