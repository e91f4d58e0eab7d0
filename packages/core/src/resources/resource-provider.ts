import type { InjectionToken } from 'tsyringe';
import type { InputStream } from '../io/input-stream.js';
import type { OutputStream } from '../io/output-stream.js';
import type { Steps } from '../steps/steps.js';
import { Provider } from '../registry/provider.js';

/**
 * A target that is being written. The caller ends it with either `commit` or `abort`. If `commit` fails, the caller
 * then calls `abort`.
 */
export interface OutputTransaction {
  /** The stream to write the bytes to. */
  readonly stream: OutputStream;
  /** Makes the written bytes the content of the target. */
  commit(): Steps<void>;
  /** Abandons the write, and leaves the target as it was, if that is possible. */
  abort(): void;
}

/**
 * The base class of a provider that opens a kind of source or target, such as file paths. Override only the methods
 * that you need.
 *
 * @example
 * ```ts
 * import { readFileSync } from 'node:fs';
 * import { AudioSystem, ByteArrayInputStream, registerProvider, ResourceProvider } from 'sampled';
 * import type { InputStream, Steps } from 'sampled';
 *
 * const assets = new Map<unknown, Uint8Array>([['asset:drums', readFileSync('drums.wav')]]);
 *
 * class Assets extends ResourceProvider {
 *   override readonly name = 'assets';
 *
 *   override *openInput(source: unknown): Steps<InputStream | null> {
 *     const bytes = assets.get(source);
 *     return bytes ? new ByteArrayInputStream(bytes) : null;
 *   }
 * }
 *
 * registerProvider(Assets);
 * console.log((await AudioSystem.getAudioFileFormat('asset:drums')).getFrameLength()); // 44100
 * ```
 */
export abstract class ResourceProvider extends Provider {
  /** The token under which `container` lists the providers of this kind. */
  static readonly token = this as unknown as InjectionToken<ResourceProvider>;

  /** Returns the URL that a string stands for, or null if it doesn't stand for one. */
  resolve(_location: string): URL | null {
    return null;
  }

  /** Opens a source as a stream. Returns null if this provider doesn't handle that source. */
  *openInput(_source: unknown): Steps<InputStream | null> {
    return null;
  }

  /** Opens a target for writing. Returns null if this provider doesn't handle that target. */
  *openOutput(_target: unknown): Steps<OutputTransaction | null> {
    return null;
  }

  /**
   * Loads the platform's settings, by calling `loadSoundProperties` and `System.setProperty`. The library calls it
   * before the first property is read, and again after `javax.sound.config.file` changes.
   */
  loadProperties(): void {}
}
