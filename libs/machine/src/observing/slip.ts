import type { SlipPlaces } from '../machine';
import type { Model } from '../schema/model';
import type { Winch } from '../winch';
import type { Step } from './step';

export function slipPlaces({ traction, belt, drum, stages, load }: Model): SlipPlaces {
  const slippery = (['belt', 'clutch'] as const).filter((kind) =>
    stages.some((stage) => stage.kind === kind),
  );
  return {
    ...(traction && { ropeSlip: `${belt ? 'belt' : 'rope'} slipping on the ${drum?.name ?? 'drum'}` }),
    ...(slippery.length > 0 && { driveSlip: `${slippery.join(' or ')} slipping` }),
    ...(load?.kind === 'bale' && { baleSlip: 'bale slipping on the belt' }),
  };
}

/** Compares measured speeds across each place that can slip. */
export function observeSlip(winch: Winch): Step {
  const places = slipPlaces(winch.model);
  const { load, traction } = winch.model;
  const fullRadius = load?.kind === 'bale' ? load.radius : NaN;
  const lag = (driving: number, driven: number): number =>
    Math.abs(driving) > winch.movingSpeed ? 1 - driven / driving : NaN;

  return (point) => {
    const { drumSpeed, ropeSpeed, motorSpeed, baleSpeed } = point.measured;
    const radius = point.windingDiameter / 2;
    const surface = drumSpeed * radius;
    point.ropeSlip = traction ? lag(surface, ropeSpeed) : NaN;
    point.slipSpeed = point.loaded && point.ropeSlip > 0 ? Math.abs(surface - ropeSpeed) : 0;

    const fromMotor = (motorSpeed / winch.pathAt(point).ratio) * radius;
    point.driveSlip = places.driveSlip && point.driven ? lag(fromMotor, point.drumSpeed * radius) : NaN;
    if (Number.isNaN(drumSpeed) && Number.isNaN(ropeSpeed)) point.driveSlip = NaN;

    // A smaller bale turns faster, so only one that turns slower than a full bale is known to slip.
    const baleLag = lag(Math.abs(point.ropeSpeed), Math.abs(baleSpeed) * fullRadius);
    point.baleSlip = Math.max(0, baleLag);
    point.baleRadius = fullRadius / Math.max(1, 1 - baleLag);
  };
}
