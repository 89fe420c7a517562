import { concatFrames, EMPTY_FRAME, filterFrame, frameOf, pickRows, samplesOf, sliceFrame } from './frame';

const SAMPLES = [
  { ts: 1, tension: 10 },
  { ts: 2, ropeSpeed: 0 },
  { ts: 3, tension: 30, ropeSpeed: 1 },
];
const frame = frameOf(SAMPLES);

test('a missing value is NaN in a frame and absent from a sample', () => {
  expect(frame).toEqual({ times: [1, 2, 3], columns: { tension: [10, NaN, 30], ropeSpeed: [NaN, 0, 1] } });
  expect(samplesOf(frame)).toStrictEqual(SAMPLES);
});

test('joining frames with other channels pads their columns', () => {
  expect(concatFrames(SAMPLES.map((sample) => frameOf([sample])))).toEqual(frame);
  expect(concatFrames([])).toEqual(EMPTY_FRAME);
});

test('rows are picked, filtered and sliced with all their columns', () => {
  expect(samplesOf(pickRows(frame, [2, 0]))).toEqual([SAMPLES[2], SAMPLES[0]]);
  expect(samplesOf(filterFrame(frame, (time) => time > 1))).toEqual(SAMPLES.slice(1));
  expect(samplesOf(sliceFrame(frame, 1, 2))).toEqual([SAMPLES[1]]);
});
