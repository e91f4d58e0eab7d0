/**
 * The mixing engine alone, for a plug-in that adds a sound device. This import registers nothing, so a worker or an
 * AudioWorklet can load it.
 *
 * A device plug-in has two halves. An {@link sampled!EngineMixer EngineMixer} provides the lines in the program's
 * thread, and a {@link MixingEngine} renders their sound beside the device.
 *
 * @example
 * ```ts
 * import { MixingEngine } from 'sampled/engine';
 *
 * // This is the half that runs in a worker. The mixer's half posts commands to the other port, and receives the reports.
 * const { port1: port } = new MessageChannel();
 * const engine = new MixingEngine({ sampleRate: 48_000, channels: 2, report: (report) => port.postMessage(report) });
 * port.onmessage = ({ data }) => engine.receive(data);
 *
 * // Do this each time the device needs a block. With no open line, the engine renders silence.
 * const block = new Float32Array(2 * 480);
 * engine.render(block, 480);
 * engine.publish();
 * console.log(block.every((sample) => sample === 0)); // true
 * port.close();
 * ```
 *
 * @packageDocumentation
 */
export * from '@sampled/core/engine';
