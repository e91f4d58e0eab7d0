// The process that holds node-web-audio-api. It only moves samples between the worker and one device.
import { createRequire } from 'node:module';
import { type Endpoint, messageOf } from '../backend.js';
import type { FromAddOn, Job, JobResults, StreamFormat, ToAddOn } from './messages.js';

const CLOCK_PERIOD_MILLIS = 10;
/** What may lie behind the buffer where the system reports no latency. A late STOP is better than a cut tail. */
const UNREPORTED_DELAY_SECONDS = 0.05;
const RENDER_QUANTUM_FRAMES = 128;
const RECORD_BLOCK_FRAMES = 1024;
const CHANNELS = 2;
const SILENCE_CHECK_MILLIS = 1500;

interface AddOn {
  AudioContext: new (options: AudioContextOptions & { sinkId?: string | { type: 'none' } }) => AudioContext;
  mediaDevices: MediaDevices;
}

const send = (message: FromAddOn): void => void process.send!(message, undefined, {}, () => {});

/** An orderly exit would wait for the add-on's threads, which a lost device can keep for ever. */
const quit = (): void => void process.kill(process.pid, 'SIGKILL');

async function list({ mediaDevices }: AddOn): Promise<Endpoint[]> {
  const devices = (await mediaDevices.enumerateDevices()).filter(({ kind }) => kind.startsWith('audio'));
  return devices.map(({ kind, deviceId, label }) => ({
    direction: kind === 'audiooutput' ? 'output' : 'input',
    id: deviceId,
    label,
  }));
}

/** Schedules each block to follow the last. The add-on's AudioWorklet would be simpler, but breaks up under load. */
function play(addOn: AddOn, { id, sampleRate: preferredRate, bufferFrames }: Job & { type: 'play' }): StreamFormat {
  const latencyHint = (0.99 * bufferFrames) / (preferredRate ?? 48_000); // It is rounded up to a power of two.
  const context = new addOn.AudioContext({ latencyHint, sampleRate: preferredRate, sinkId: id ?? '' });
  const { sampleRate, destination } = context;
  const channels = Math.min(destination.maxChannelCount, CHANNELS);
  const deviceFrames = (): number => Math.round(context.currentTime * sampleRate);
  let endFrame = 0;
  let receivedFrames = 0;
  let gapCount = 0;

  process.on('message', (message: ToAddOn) => {
    if (message.type !== 'samples') return;
    const frameCount = message.samples.length / channels;
    const buffer = context.createBuffer(channels, frameCount, sampleRate);
    const plane = new Float32Array(frameCount);
    for (let channel = 0; channel < channels; channel++) {
      for (let frame = 0; frame < frameCount; frame++) plane[frame] = message.samples[frame * channels + channel];
      buffer.copyToChannel(plane, channel);
    }
    const source = context.createBufferSource();
    source.buffer = buffer;
    source.connect(destination);
    // A block that started late would overlap the next one.
    if (endFrame < deviceFrames() + bufferFrames / 4) {
      endFrame = Math.ceil((deviceFrames() + bufferFrames) / RENDER_QUANTUM_FRAMES) * RENDER_QUANTUM_FRAMES;
      gapCount++;
    }
    source.start(endFrame / sampleRate);
    endFrame += frameCount;
    receivedFrames += frameCount;
  });

  setInterval(() => {
    const now = deviceFrames();
    const delaySeconds = context.outputLatency || bufferFrames / sampleRate + UNREPORTED_DELAY_SECONDS;
    const delayFrames = Math.max(Math.ceil(delaySeconds * sampleRate), bufferFrames);
    const queuedFrames = Math.max(endFrame - now, 0);
    const unplayedFrames = Math.max(endFrame + delayFrames - now, 0);
    send({ type: 'clock', deviceFrames: now, receivedFrames, queuedFrames, unplayedFrames, gapCount });
  }, CLOCK_PERIOD_MILLIS);
  return { sampleRate, channels };
}

/**
 * A microphone that has gone just gives zeros, as a muted one does, so the list of devices has to tell the two apart.
 * Gives the function that takes note of a sound.
 */
function watchMicrophone(addOn: AddOn, id: string | null): () => void {
  let hasSounded = false;
  let wasListed: boolean | undefined; // ALSA leaves out a device that is held exclusively, even by us.
  async function check(): Promise<void> {
    if (wasListed === false || (wasListed && hasSounded)) return;
    const isListed = (await list(addOn)).some(
      (device) => device.direction === 'input' && device.id === (id ?? device.id),
    );
    if (wasListed && !isListed) quit();
    wasListed = isListed;
  }
  void check().catch(quit);
  setInterval(() => {
    void check().catch(quit);
    hasSounded = false;
  }, SILENCE_CHECK_MILLIS);
  return () => (hasSounded = true);
}

/** Keeps the graph from the garbage collector, which would close the microphone. */
const recordingGraph: object[] = [];

async function record(
  addOn: AddOn,
  { id, sampleRate = 48_000, bufferFrames }: Job & { type: 'record' },
): Promise<StreamFormat> {
  // The add-on would open the default microphone in its place.
  const isNamed = (device: Endpoint): boolean => device.direction === 'input' && device.id === id;
  if (id !== null && !(await list(addOn)).some(isNamed)) throw new Error('the microphone has gone, or is in use');
  const context = new addOn.AudioContext({ latencyHint: 'playback', sampleRate, sinkId: { type: 'none' } });
  const latency = (0.99 * bufferFrames) / sampleRate;
  const audio = { sampleRate, latency, ...(id !== null && { deviceId: id }) };
  const microphone = await addOn.mediaDevices.getUserMedia({ audio });
  // The add-on queues a few buffers and fills in silence when it has none, so the queue gets a head start.
  await new Promise((resolve) => setTimeout(resolve, 35 + 750 * latency));

  const tap = context.createScriptProcessor(RECORD_BLOCK_FRAMES, CHANNELS, CHANNELS);
  tap.onaudioprocess = ({ inputBuffer }) => {
    const samples = new Float32Array(inputBuffer.length * CHANNELS);
    for (let channel = 0; channel < CHANNELS; channel++) {
      const plane = inputBuffer.getChannelData(Math.min(channel, inputBuffer.numberOfChannels - 1));
      for (let frame = 0; frame < plane.length; frame++) samples[frame * CHANNELS + channel] = plane[frame];
    }
    if (samples.some((sample) => sample !== 0)) noteSound();
    send({ type: 'samples', samples });
  };
  const source = context.createMediaStreamSource(microphone);
  source.connect(tap).connect(context.destination);
  recordingGraph.push(context, microphone, source, tap);
  const noteSound = watchMicrophone(addOn, id);
  return { sampleRate: context.sampleRate, channels: CHANNELS };
}

async function run(job: Job & { modulePath: string }): Promise<JobResults[Job['type']]> {
  const addOn = createRequire(job.modulePath)(job.modulePath) as AddOn;
  if (job.type === 'list') return list(addOn);
  return job.type === 'play' ? play(addOn, job) : record(addOn, job);
}

process.once('message', (job: Job & { modulePath: string }) => {
  run(job).then(
    (result) => send({ type: 'ready', result }),
    (error: unknown) => send({ type: 'failed', reason: messageOf(error) }),
  );
});
// Ctrl-C reaches the whole process group, and what it means is the application's to decide.
process.on('SIGINT', () => {});
process.on('disconnect', quit);
