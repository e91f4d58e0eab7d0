// Each lane is a transform of its own, so the passes move nothing between lanes. A point is a vector of real parts,
// then one of imaginary parts. plain-fft.ts says what each kernel does.
import {
  clearMemory,
  Complex,
  fourierTransform,
  type Int,
  loop,
  type Precision,
  type Reals,
  store,
  times,
} from '@sampled/toolkit/kernels';
import { POINT_BYTES } from './memory-map.js';

// eslint-disable-next-line @typescript-eslint/explicit-module-boundary-types -- The kernels' own signatures are the type.
export function fftKernels<V extends Reals>(real: Precision<V>) {
  const { bytes, lanes } = real;
  const point = (at: Int): Complex<V> => new Complex(real.load(at), real.load(at, 16));

  const pass = (radix: number) => (from: Int, to: Int, twiddles: Int, partBytes: Int, runBytes: Int) => {
    const twiddle = (leg: number): Complex<V> =>
      new Complex(real.loadInAll(twiddles, (2 * leg - 2) * bytes), real.loadInAll(twiddles, (2 * leg - 1) * bytes));
    loop(0, partBytes, runBytes, (start) => {
      const put = (at: Int, output: Complex<V>, leg: number): void => output.mul(twiddle(leg)).store(at);
      loop(0, runBytes, POINT_BYTES, (i) => {
        const [source, target] = [from.add(start).add(i), to.add(start.mul(radix)).add(i)];
        const inputs = times(radix, (leg) => {
          if (leg > 0) source.advance(partBytes);
          return point(source);
        });
        const outputs = fourierTransform(inputs);
        outputs[0].store(target);
        // Outputs k and n - k share their terms, so storing them together frees registers soonest.
        const mirror = target.add(runBytes.mul(radix));
        for (let leg = 1; 2 * leg <= radix; leg++) {
          target.advance(runBytes);
          put(target, outputs[leg], leg);
          if (2 * leg === radix) break;
          mirror.set(mirror.sub(runBytes));
          put(mirror, outputs[radix - leg], radix - leg);
        }
      });
      twiddles.advance(2 * (radix - 1) * bytes);
    });
  };

  return {
    pass2: pass(2),
    pass3: pass(3),
    pass4: pass(4),
    pass5: pass(5),
    pass7: pass(7),
    gather(from: Int, hopBytes: Int, to: Int, frameCount: Int) {
      loop(from, from.add(frameCount.mul(bytes)), 16, (start) => {
        times(2, (part) => {
          const segments = times(lanes, (lane) => real.load(start.add(hopBytes.mul(part * lanes + lane))));
          real.transpose(segments).forEach((frame, k) => store.vector(to, frame, k * POINT_BYTES + 16 * part));
        });
        to.advance(lanes * POINT_BYTES);
      });
    },
    scatter(from: Int, to: Int, hopBytes: Int) {
      const last = hopBytes.sub(16);
      loop(0, hopBytes, 16, (next) => {
        // The last turn steps back, so that it doesn't write over the start of the next segment.
        const i = next.lt(last).choose(next, last);
        const [source, target] = [from.add(i.mul(POINT_BYTES / bytes)), to.add(i)];
        times(2, (part) => {
          const frames = times(lanes, (k) => real.load(source, k * POINT_BYTES + 16 * part));
          for (const segment of real.transpose(frames)) {
            store.vector(target, segment);
            target.advance(hopBytes);
          }
        });
      });
    },
    filterAndMirror(from: Int, fromEnd: Int, to: Int, toEnd: Int, gains: Int, binCount: Int) {
      const binBytes = binCount.mul(POINT_BYTES);
      clearMemory(to.add(binBytes), toEnd.sub(to).sub(binBytes.shl(1)).add(POINT_BYTES));
      point(from).scale(real.loadInAll(gains)).store(to);
      loop(POINT_BYTES, binBytes, POINT_BYTES, (i) => {
        gains.advance(bytes);
        const gain = real.loadInAll(gains);
        point(from.add(i)).scale(gain).store(toEnd.sub(i));
        point(fromEnd.sub(i)).scale(gain).store(to.add(i));
      });
    },
  };
}
