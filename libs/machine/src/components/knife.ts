import { screwBucklingForce, screwEfficiency, screwStress, screwTorque } from '@winch-twin/mechanics';
import type { OperatingPoint } from '../operating-point';
import type { Section } from '../schema/model';
import type { AtPoint } from '../wearing-part';
import { type Blueprint, type Component, type Figure, identity } from './component';

const sensor = 'knifeCurrent';
const running = (point: OperatingPoint): boolean => point.cutting;

/** The torque of the knife's motor for each newton of cutting force. */
export function knifeTorquePerForce({ screw }: Section<'knife'>): number {
  return screwTorque(screw, screw.loadFactor);
}

export function knifeComponents(blueprint: Blueprint): Component[] {
  const { knife } = blueprint.winch.model;
  if (!knife) return [];
  const { screw, motor, chain } = knife;
  const screwForce: AtPoint = (point) => (point.cuttingForce * screw.loadFactor) / screw.count;
  const torque: AtPoint = (point) => screwTorque(screw, screwForce(point));
  const motorTorque: AtPoint = (point) => point.cuttingForce * knifeTorquePerForce(knife);
  const cutTime = (knife.stroke / screw.lead) * ((2 * Math.PI) / motor.ratedSpeed);
  const blade = identity(blueprint, { ...knife, id: 'knife' }, 'knife.use', 'knife.motor');

  const components: Component[] = [
    {
      ...blade,
      figures: [
        { name: 'force', unit: 'N', value: (point) => point.cuttingForce },
        { name: 'cutTime', unit: 's', value: () => cutTime, atMost: knife.longestCut, designOnly: true },
      ],
      wear: {
        ...blade,
        kind: 'knife',
        use: knife.use,
        running,
        sensor,
        utilisation: (point) => point.cuttingForce / knife.cuttingForce,
      },
    },
    {
      id: 'knifeMotor',
      name: motor.name ?? 'knife motor',
      figures: [{ name: 'torque', unit: 'N m', value: motorTorque, atMost: motor.ratedTorque }],
    },
    {
      id: 'screw',
      name: 'lead screws',
      figures: [
        { name: 'torque', unit: 'N m', value: torque },
        {
          name: 'stress',
          unit: 'MPa',
          value: (p) => screwStress(screw, screwForce(p)),
          atMost: screw.allowedStress,
        },
        { name: 'efficiency', unit: '', value: () => screwEfficiency(screw), designOnly: true },
        {
          name: 'bucklingSafety',
          unit: '',
          value: (point) => screwBucklingForce(screw) / screwForce(point),
          atLeast: screw.requiredBucklingSafety,
        },
      ],
    },
  ];
  if (!chain) return components;
  const part = identity(blueprint, { ...chain, id: 'knifeChain' }, 'knife.chain');
  const figures: Figure[] = [{ name: 'torque', unit: 'N m', value: torque }];
  if (chain.driverDiameter) {
    const breakingTorque = (chain.breakingForce * chain.driverDiameter) / 2;
    figures.push({ name: 'safety', unit: '', value: (point) => breakingTorque / torque(point), atLeast: 1 });
  }
  return components.concat({
    ...part,
    figures,
    wear: { ...part, kind: 'chain', use: chain.use, running, sensor },
  });
}
