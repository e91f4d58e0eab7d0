// The polyphase filter, for one channel or two at once. plain-polyphase.ts says what it does.
import {
  type Doubles,
  doubles,
  type Int,
  load,
  loop,
  type Precision,
  type Reals,
  store,
  sum,
  times,
  when,
} from '@sampled/toolkit/kernels';
import { TURN_BYTES } from './memory-map.js';

// eslint-disable-next-line @typescript-eslint/explicit-module-boundary-types -- The kernels' own signatures are the type.
export function polyphaseKernels<V extends Reals>(real: Precision<V>) {
  const { bytes, lanes } = real;
  type Weights = (tap: Int) => V[];
  const loadTurn = (at: Int): V[] => times(TURN_BYTES / 16, (k) => real.load(at, 16 * k));

  /** The row at `position`, which is a whole number. */
  function exactRow(rows: Int, rowBytes: Int, position: Doubles): Weights {
    const row = rows.add(position.round(position).lane(0).mul(rowBytes));
    return (tap) => loadTurn(row.add(tap));
  }

  /** A parabola through the three rows around `position`. */
  function blendedRow(rows: Int, rowBytes: Int, position: Doubles): Weights {
    const before = rows.add(position.round(position).lane(0).mul(rowBytes));
    const starts = [before, before.add(rowBytes), before.add(rowBytes.shl(1))];
    const t = position.sub(position.nearest());
    const [towardsBefore, towardsAfter] = [-1, 1].map((side) => t.add(side).mul(t).mul(0.5));
    const shares = [towardsBefore, doubles(1).sub(t.mul(t)), towardsAfter].map(real.spread);
    return (tap) => {
      const taps = starts.map((start) => start.add(tap));
      return times(TURN_BYTES / 16, (k) => sum(taps.map((at, row) => real.load(at, 16 * k).mul(shares[row]))));
    };
  }

  function storeTotal(at: Int, parts: V): void {
    if (lanes === 2) return store.lowHalf(at, parts.add(parts.pick(parts, 1, 0)));
    const halves = parts.add(parts.pick(parts, 2, 3, 0, 1));
    store.firstLane(at, halves.add(halves.pick(halves, 1, 0, 3, 2)));
  }

  const filter =
    (rowAt: typeof exactRow, channels: number) =>
    (from: Int, fromGap: Int, to: Int, toGap: Int, frameCount: Int, rows: Int, rowBytes: Int, steppingAt: Int) => {
      const [phase, phaseStep, phases, rowsPerPhase, frameStep] = times(5, (k) => load.doubleInAll(steppingAt, 8 * k));
      const stepBytes = frameStep.round(frameStep).lane(0).mul(bytes);
      loop(to, to.add(frameCount.mul(bytes)), bytes, (target) => {
        const weightsAt = rowAt(rows, rowBytes, phase.mul(rowsPerPhase));
        const totals = times(channels, () => real.constant(0));
        loop(0, rowBytes, TURN_BYTES, (tap) => {
          const [weights, source] = [weightsAt(tap), from.add(tap)];
          totals.forEach((total, channel) => {
            const samples = channel === 0 ? source : source.add(fromGap);
            total.set(total.add(sum(weights.map((weight, k) => weight.mul(real.load(samples, 16 * k))))));
          });
        });
        totals.forEach((total, channel) => storeTotal(channel === 0 ? target : target.add(toGap), total));
        from.advance(stepBytes);
        phase.set(phase.add(phaseStep));
        when(phase.lt(phases).any().eq(0), () => {
          phase.set(phase.sub(phases));
          from.advance(bytes);
        });
      });
    };

  return {
    exact1: filter(exactRow, 1),
    exact2: filter(exactRow, 2),
    blended1: filter(blendedRow, 1),
    blended2: filter(blendedRow, 2),
  };
}
