import type { Section } from '../schema/model';
import type { Winch } from '../winch';
import { type Blueprint, type Component, DISPLAY_UNITS, type Figure } from './component';

export function motorComponents({ winch }: Blueprint): Component[] {
  const { motor, rewind } = winch.model;
  if (!motor) return [];
  const name = motor.name ?? (motor.kind === 'engine' ? 'engine' : 'motor');
  const figures: Figure[] = [
    {
      name: 'torque',
      unit: 'N m',
      value: (point) => point.motorTorque,
      atMost: motor.kind === 'engine' ? motor.peakTorque : undefined,
    },
    speedFigure(winch, motor),
  ];
  if (motor.kind === 'hydraulic') {
    figures.push({
      name: 'pressure',
      unit: 'bar',
      value: (point) => winch.law?.effort(point.motorTorque) ?? NaN,
      atMost: motor.maxPressure,
    });
  }
  const power: Figure = {
    name: 'power',
    unit: 'W',
    value: (point) => Math.abs(point.power),
    atMost: motor.power,
  };
  const components: Component[] = [
    { id: 'drive', name: `${name}'s power`, figures: [power] },
    { id: 'motor', name, figures },
  ];
  if (!rewind) return components;
  return components.concat({
    id: 'rewind',
    name: 'rewind',
    designCase: 'rewind',
    figures: [
      { name: 'drag', unit: 'N', value: (point) => point.tension, designOnly: true },
      { ...power, value: (point) => point.tension * point.ropeSpeed, designOnly: true },
    ],
  });
}

/** What the rated rope speed asks of the motor on an empty drum. */
function speedFigure(winch: Winch, { ratedSpeed, maxSpeed }: Section<'motor'>): Figure {
  const speed = ((2 * winch.ratedSpeed) / (winch.model.drum?.diameter ?? NaN)) * winch.main.ratio;
  const overRated = speed / (ratedSpeed ?? NaN);
  const ratedRpm = Math.round((ratedSpeed ?? NaN) / DISPLAY_UNITS.rpm);
  return {
    name: 'speed',
    unit: 'rpm',
    value: () => speed,
    atMost: maxSpeed,
    designOnly: true,
    note:
      overRated > 1.05
        ? `The rated rope speed on an empty drum needs ${overRated.toFixed(1)} times the motor's rated ${ratedRpm} rpm.`
        : undefined,
  };
}
