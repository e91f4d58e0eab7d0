import type { InjectionToken } from 'tsyringe';
import type { InputStream } from '../io/input-stream.js';
import type { OutputStream } from '../io/output-stream.js';
import type { Steps } from '../steps/steps.js';
import { Provider } from '../registry/provider.js';

/** A target that is being written. Exactly one of `commit` and `abort` is called, or `abort` after a failed `commit`. */
export interface OutputTransaction {
  /** Takes the bytes. */
  readonly stream: OutputStream;
  /** Makes what was written the target's content. */
  commit(): Steps<void>;
  /** Gives up, and leaves the target as it was where that is possible. */
  abort(): void;
}

/** Opens what only a platform understands, such as paths. Every method is optional. */
export abstract class ResourceProvider extends Provider {
  /** The token of these providers in `container`. */
  static readonly token = this as unknown as InjectionToken<ResourceProvider>;

  /** The URL that a string stands for, or null where it stands for none. */
  resolve(_location: string): URL | null {
    return null;
  }

  /** A source as a stream, or null if it isn't this provider's. */
  *openInput(_source: unknown): Steps<InputStream | null> {
    return null;
  }

  /** A target ready for writing, or null if it isn't this provider's. */
  *openOutput(_target: unknown): Steps<OutputTransaction | null> {
    return null;
  }

  /**
   * Brings in the platform's settings, with `loadSoundProperties` and `System.setProperty`. It is called before the
   * first property is read, and again after `javax.sound.config.file` changes.
   */
  loadProperties(): void {}
}
