import { BASELINE_TIME, type Fault, LIMITS, type Scene } from '../fault';
import { slipBetween } from '../physics/friction';
import type { Script } from '../script';
import { type LogWinch, RATED_SPEED, RATED_TENSION } from './dynamics';
import { LANDING, slacken } from './work';

const MOVING = LIMITS.moving * RATED_SPEED;

export const hauling = (winch: LogWinch): boolean =>
  winch.motor.on && winch.logMoving && winch.tension > 0.42 * RATED_TENSION && winch.distance > LANDING + 3;

const loaded = (winch: LogWinch): boolean => winch.tension > LIMITS.loaded * RATED_TENSION;

function* stopAndFree(winch: LogWinch, { random }: Scene<LogWinch>): Script {
  winch.motor.on = false;
  yield 2;
  yield* slacken(winch, 6);
  winch.snagged = false;
  yield random.between(15, 30);
}

export const FAULTS: readonly Fault<LogWinch>[] = [
  {
    name: 'snagged-log',
    description: 'The log catches on a stump. The operator stops before the motor stalls.',
    alert: { kind: 'overload' },
    ready: hauling,
    pastLimit: (winch) => winch.tension > RATED_TENSION,
    *play(winch, scene) {
      scene.takeOver();
      winch.snagged = true;
      yield () => winch.tension > RATED_TENSION;
      yield scene.random.between(2, 2.6);
      yield* stopAndFree(winch, scene);
    },
  },
  {
    name: 'stalled-motor',
    description: 'The log catches and nobody stops: first an overload, then the motor stalls.',
    alert: { kind: 'jam' },
    ready: hauling,
    pastLimit: (winch) => winch.motor.on && loaded(winch) && winch.surfaceSpeed < MOVING,
    *play(winch, scene) {
      scene.takeOver();
      winch.snagged = true;
      yield () => winch.surfaceSpeed < MOVING;
      yield scene.random.between(4, 6);
      yield* stopAndFree(winch, scene);
    },
  },
  {
    name: 'rope-slip',
    description: 'The tail is held too loosely, and the capstan turns under a loaded rope.',
    alert: { kind: 'slip', place: 'rope' },
    ready: hauling,
    pastLimit: (winch) => loaded(winch) && slipBetween(winch.surfaceSpeed, winch.ropeSpeed) > LIMITS.slip,
    *play(winch, scene) {
      scene.takeOver();
      winch.grip.moveTo(winch.tension, 0);
      yield winch.grip.moveTo(0.75 * winch.tension, 0.8);
      yield scene.random.between(5, 9);
      yield* stopAndFree(winch, scene);
    },
  },
  {
    name: 'dropped-log',
    description: 'The tongs let go of the log at full speed.',
    alert: { kind: 'loadLost' },
    ready: hauling,
    pastLimit: (winch) => winch.tension < LIMITS.lost * RATED_TENSION && winch.ropeSpeed > MOVING,
    *play(winch, scene) {
      scene.takeOver();
      winch.logHeld = false;
      yield scene.random.between(2, 4);
      yield* stopAndFree(winch, scene);
    },
  },
  {
    name: 'rising-friction',
    description: 'A dry bearing takes ever more torque for the same tension.',
    alert: { kind: 'drift' },
    needsOptionalSensors: true,
    after: BASELINE_TIME,
    ready: hauling,
    pastLimit: (winch) => loaded(winch) && winch.wear.value > LIMITS.drift,
    *play(winch, scene) {
      yield winch.wear.moveTo(scene.random.between(1.3, 1.4), 120);
      yield 600;
      yield* scene.finishCycle();
      winch.wear.moveTo(1, 0);
    },
  },
];
