import type { ReactNode } from 'react';
import { Input } from '../../ui/fields';

export function NewPassword(): ReactNode {
  return (
    <Input
      label="New password"
      hint="At least 10 characters"
      name="password"
      type="password"
      autoComplete="new-password"
      minLength={10}
      required
    />
  );
}
