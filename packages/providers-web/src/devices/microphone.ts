import { IllegalArgumentException, LineUnavailableException, SecurityException } from '@sampled/core';
import { getSetting } from '@sampled/toolkit/settings';
import { type CapturedBlock, readTrack } from './track-reader.js';

const PROCESSING_KEY = 'sampled.voiceProcessing';
const PROCESSING_KINDS = ['echoCancellation', 'noiseSuppression', 'autoGainControl'];

/** Hears what becomes of a request for a microphone. */
export interface MicrophoneListener {
  /** It has been granted. */
  start(): void;
  /** Takes sound that doesn't go through the node's input. */
  capture(block: CapturedBlock): void;
  /** It was refused, for that reason, or it has gone away since. */
  lose(readError?: Error): void;
}

function processingConstraints(): MediaTrackConstraints {
  const text = getSetting(PROCESSING_KEY);
  const wanted = text === 'true' ? PROCESSING_KINDS : text === 'false' ? [] : text.split(/\s*,\s*/);
  if (wanted.some((kind) => !PROCESSING_KINDS.includes(kind))) {
    throw new IllegalArgumentException(
      `The property ${PROCESSING_KEY} must be true, false or some of ${PROCESSING_KINDS.join(', ')}, but is "${text}"`,
    );
  }
  return Object.fromEntries(PROCESSING_KINDS.map((kind) => [kind, wanted.includes(kind)]));
}

function refusalOf(cause: Error): Error {
  return cause.name === 'NotAllowedError' || cause.name === 'SecurityError'
    ? new SecurityException(`The microphone may not be used: ${cause.message}`, { cause })
    : new LineUnavailableException(`The microphone failed: ${cause.message || cause.name}`, { cause });
}

/**
 * Asks for a microphone and leads its sound to the listener or, in browsers that can't do that, to a node.
 * @param target - the node, once it exists.
 * @param deviceId - a device's id, or '' for the default.
 * @returns the function that releases it, which also works while the user is still being asked.
 */
export function connectMicrophone(
  target: Promise<AudioNode | undefined>,
  deviceId: string,
  listener: MicrophoneListener,
): () => void {
  const audio = { ...processingConstraints(), channelCount: 2, ...(deviceId && { deviceId: { exact: deviceId } }) };
  let isReleased = false;
  let tracks: MediaStreamTrack[] = [];
  let source: AudioNode | undefined;

  function release(): void {
    isReleased = true;
    source?.disconnect();
    for (const track of tracks) track.stop();
  }

  function fail(readError?: Error): void {
    if (isReleased) return;
    release();
    listener.lose(readError);
  }

  navigator.mediaDevices
    .getUserMedia({ audio })
    .then(async (stream) => {
      tracks = stream.getTracks();
      if (isReleased) return release();
      tracks[0].addEventListener('ended', () => fail());
      const node = await target;
      if (isReleased || !node) return;
      listener.start();
      const reading = readTrack(tracks[0], (block) => isReleased || listener.capture(block));
      if (reading) return reading;
      source = (node.context as AudioContext).createMediaStreamSource(stream);
      source.connect(node);
    })
    .catch((cause: Error) => fail(refusalOf(cause)));
  return release;
}
