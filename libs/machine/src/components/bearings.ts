import { LIFE_EXPONENT, ratingLife, REQUIRED_STATIC_SAFETY } from '@winch-twin/mechanics';
import type { Shaft } from '../schema/model';
import type { AtPoint, BearingPart } from '../wearing-part';
import type { Winch } from '../winch';
import {
  type Blueprint,
  type Component,
  type DesignCase,
  designCaseOf,
  type Figure,
  identity,
} from './component';
import { forceNamed } from './forces';

interface Duty {
  readonly path: string;
  readonly designCase: DesignCase;
  readonly load: AtPoint;
  readonly speed: AtPoint;
  readonly sensor?: BearingPart['sensor'];
}

/** Bearings whose load the model gives directly. */
export function looseBearingComponents(blueprint: Blueprint): Component[] {
  const { winch } = blueprint;
  return winch.model.bearings.map((bearing) =>
    bearingComponent(blueprint, bearing, {
      path: `bearings.${bearing.id}`,
      designCase: designCaseOf(winch, bearing.turnsWith),
      load: magnitude(forceNamed(winch, bearing.force, bearing.times)),
      speed: speedOf(winch, bearing.turnsWith),
      sensor: winch.model.knife && bearing.turnsWith === 'knife' ? 'knifeCurrent' : undefined,
    }),
  );
}

export function bearingComponent(
  blueprint: Blueprint,
  bearing: Shaft['bearings'][number],
  duty: Duty,
): Component {
  const { kind, rating, staticRating, reliability, requiredLife } = bearing;
  const { load, speed, sensor, designCase } = duty;
  const part = identity(blueprint, bearing, duty.path);
  const figures: Figure[] = [{ name: 'load', unit: 'N', value: load }];
  if (!kind || !rating) return { ...part, designCase, figures };

  const wear: BearingPart = {
    ...part,
    kind: 'bearing',
    rollingElement: kind,
    dynamicRating: rating,
    staticRating,
    reliability,
    load,
    speed,
    sensor,
  };
  const life: AtPoint = (point) => (ratingLife(wear, load(point)) * 2 * Math.PI) / Math.abs(speed(point));
  const utilisation: AtPoint = requiredLife
    ? (point) => (requiredLife / life(point)) ** (1 / LIFE_EXPONENT[kind])
    : (point) => load(point) / rating;
  figures.push({ name: 'life', unit: 'h', value: life, atLeast: requiredLife, utilisation });
  if (staticRating) {
    const value: AtPoint = (point) => staticRating / load(point);
    figures.push({ name: 'staticSafety', unit: '', value, atLeast: REQUIRED_STATIC_SAFETY[kind] });
  }
  return { ...part, designCase, figures, wear };
}

function magnitude(force: AtPoint): AtPoint {
  return (point) => Math.abs(force(point));
}

function speedOf(winch: Winch, turnsWith: string): AtPoint {
  const { knife, sheaves } = winch.model;
  if (knife && turnsWith === 'knife') return (point) => (point.cutting ? knife.motor.ratedSpeed : 0);
  const sheave = sheaves.find(({ id }) => id === turnsWith);
  return sheave ? (point) => (2 * point.ropeSpeed) / sheave.diameter : winch.speedInto(turnsWith);
}
