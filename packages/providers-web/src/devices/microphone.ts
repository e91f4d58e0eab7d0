import { getSoundProperty, IllegalArgumentException, LineUnavailableException, SecurityException } from '@sampled/core';

const PROCESSING_KEY = 'sampled.voiceProcessing';
const PROCESSING_KINDS = ['echoCancellation', 'noiseSuppression', 'autoGainControl'];

/** Hears what becomes of a request for a microphone. */
export interface MicrophoneListener {
  start(): void;
  /** It was refused, for that reason, or it has gone away since. */
  lose(readError?: Error): void;
}

function processingConstraints(): MediaTrackConstraints {
  const text = getSoundProperty(PROCESSING_KEY)?.trim() || 'false';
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
    : new LineUnavailableException(`The microphone could not be opened: ${cause.message || cause.name}`, { cause });
}

/**
 * Asks for a microphone and connects it to a node.
 * @param deviceId - a device's id, or '' for the default.
 * @returns the function that releases it, which also works while the user is still being asked.
 */
export function connectMicrophone(node: AudioNode, deviceId: string, listener: MicrophoneListener): () => void {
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
    .then((stream) => {
      tracks = stream.getTracks();
      if (isReleased) return release();
      for (const track of tracks) track.addEventListener('ended', () => fail());
      source = (node.context as AudioContext).createMediaStreamSource(stream);
      source.connect(node);
      listener.start();
    })
    .catch((cause: Error) => fail(refusalOf(cause)));
  return release;
}
