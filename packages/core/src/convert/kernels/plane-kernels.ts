// Work on real samples around the resampler. A plane holds one channel. plain-loops.ts says what each kernel does.
import {
  type Int,
  ints,
  load,
  loop,
  type Precision,
  type Reals,
  store,
  times,
  vectorOfBytes,
} from '@sampled/toolkit/kernels';

// eslint-disable-next-line @typescript-eslint/explicit-module-boundary-types -- The kernels' own signatures are the type.
export function planeKernels<V extends Reals>(real: Precision<V>) {
  const { bytes, lanes } = real;
  const forVectors = (count: Int, body: (byteOffset: Int) => void): void => loop(0, count.mul(bytes), 16, body);

  return {
    copyStrided(from: Int, to: Int, count: Int, fromStepBytes: Int, toStepBytes: Int) {
      loop(0, count, 1, () => {
        if (bytes === 4) store.int(to, load.int(from));
        else store.long(to, load.long(from));
        from.advance(fromStepBytes);
        to.advance(toStepBytes);
      });
    },
    splitStereo(from: Int, left: Int, right: Int, frameCount: Int) {
      forVectors(frameCount, (i) => {
        const source = from.add(i.shl(1));
        const [a, b] = times(2, (k) => real.load(source, 16 * k));
        [left, right].forEach((plane, side) => {
          store.vector(plane.add(i), a.pick(b, ...times(lanes, (lane) => 2 * lane + side)));
        });
      });
    },
    joinStereo(left: Int, right: Int, to: Int, frameCount: Int) {
      forVectors(frameCount, (i) => {
        const [a, b, target] = [real.load(left.add(i)), real.load(right.add(i)), to.add(i.shl(1))];
        times(2, (half) => {
          const order = times(lanes, (lane) => (lane % 2) * lanes + ((half * lanes + lane) >> 1));
          store.vector(target, a.pick(b, ...order), 16 * half);
        });
      });
    },
    addScaled(from: Int, to: Int, count: Int, weightAt: Int) {
      const weight = real.loadInAll(weightAt);
      forVectors(count, (i) => {
        const target = to.add(i);
        store.vector(target, real.load(target).add(real.load(from.add(i)).mul(weight)));
      });
    },
    silenceOutside(samples: Int, count: Int, limitsAt: Int) {
      const [low, high] = times(2, (k) => real.loadInAll(limitsAt, k * bytes));
      loop(samples, samples.add(count.mul(bytes)), 16, (at) => {
        const sample = real.load(at);
        const size = sample.abs();
        store.vector(at, sample.and(low.lt(size)).and(size.lt(high)));
      });
    },
    addDither(samples: Int, count: Int, firstSample: Int, unitAt: Int) {
      const unit = real.loadInAll(unitAt);
      const positions = ints(firstSample).add(vectorOfBytes(times(16, (byte) => (byte % 4 ? 0 : byte / 4))));
      loop(samples, samples.add(count.mul(bytes)), 4 * bytes, (at) => {
        let hash = positions.mul(0x9e3779b1);
        hash = hash.xor(hash.shrUnsigned(16)).mul(0x85ebca6b);
        hash = hash.xor(hash.shrUnsigned(13)).mul(0xc2b2ae35);
        hash = hash.xor(hash.shrUnsigned(16));
        real.fromInts(hash.and(ints(0xffff)).sub(hash.shrUnsigned(16))).forEach((noise, k) => {
          store.vector(at, real.load(at, 16 * k).add(noise.mul(unit)), 16 * k);
        });
        positions.set(positions.add(4));
      });
    },
  };
}
