import type { InjectionToken } from 'tsyringe';
import { requireNonNull } from '../lang/java-lang.js';
import type { Mixer } from '../line/mixer.js';
import { Provider } from '../registry/provider.js';

/** Offers mixers, which is how a device comes to AudioSystem. */
export abstract class MixerProvider extends Provider {
  /** The token of these providers in `container`. */
  static readonly token = this as unknown as InjectionToken<MixerProvider>;

  /** Its mixers, the default one first. */
  abstract getMixerInfo(): Mixer.Info[];

  /**
   * One of its mixers, or its default one for null.
   * @throws IllegalArgumentException if it has no such mixer.
   */
  abstract getMixer(info: Mixer.Info | null): Mixer;

  /** Whether `getMixerInfo` lists that mixer. */
  isMixerSupported(info: Mixer.Info): boolean {
    requireNonNull(info, 'the mixer info');
    return this.getMixerInfo().some((each) => info.equals(each));
  }

  /** Why it has no mixers just now and what would help, for the error that the user sees. Null if there is nothing to say. */
  getUnavailableReason(): string | null {
    return null;
  }
}
