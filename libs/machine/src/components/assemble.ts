import { looseBearingComponents } from './bearings';
import type { Blueprint, Component } from './component';
import { drumComponents, tractionComponents } from './drum';
import { anchorComponents, loadComponents, mechanismComponents, tongsComponents } from './fittings';
import { knifeComponents } from './knife';
import { motorComponents } from './motor';
import { beltComponents, ropeComponents } from './rope';
import { shaftComponents } from './shafts';
import { stageComponents } from './stages';

const BUILDERS = [
  loadComponents,
  tongsComponents,
  ropeComponents,
  beltComponents,
  tractionComponents,
  drumComponents,
  motorComponents,
  stageComponents,
  shaftComponents,
  knifeComponents,
  looseBearingComponents,
  anchorComponents,
  mechanismComponents,
];

/** Every part that a model has, from the load inwards. */
export function assemble(blueprint: Blueprint): Component[] {
  return BUILDERS.flatMap((build) => build(blueprint));
}
