import { InputError } from '@winch-twin/telemetry';
import { STEP } from './physics/motion';

const HIGHEST_RATE = 1 / STEP;

export function checkWhole(name: string, value: number): void {
  if (!Number.isSafeInteger(value)) throw new InputError(`${name} must be a whole number, not ${value}.`);
}

export function checkSeconds(name: string, value: number): void {
  if (!(value >= 0 && Number.isFinite(value))) {
    throw new InputError(`${name} must be a number of seconds from 0 up, not ${value}.`);
  }
}

export function checkRate(rate: number): void {
  if (!(rate > 0 && rate <= HIGHEST_RATE)) {
    throw new InputError(`The rate must be above 0 and at most ${HIGHEST_RATE} Hz, not ${rate}.`);
  }
}
