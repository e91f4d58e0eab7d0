import type { InjectionToken } from 'tsyringe';
import { requireNonNull } from '../lang/java-lang.js';
import type { Mixer } from '../line/mixer.js';
import { Provider } from '../registry/provider.js';

/**
 * The base class of a provider that makes mixers, and so sound devices, available through `AudioSystem`. To write the
 * mixer itself, extend {@link EngineMixer}.
 *
 * @example
 * ```ts
 * import { AudioFormat, AudioSystem, IllegalArgumentException, MixerProvider, OfflineMixer } from 'sampled';
 * import { type Mixer, registerProvider } from 'sampled';
 *
 * const mixer = new OfflineMixer(new AudioFormat(48_000, 16, 2, true, false), { name: 'Studio' });
 *
 * class StudioProvider extends MixerProvider {
 *   override readonly name = 'studio';
 *
 *   getMixerInfo(): Mixer.Info[] {
 *     return [mixer.getMixerInfo()];
 *   }
 *
 *   getMixer(info: Mixer.Info | null): Mixer {
 *     if (info && !this.isMixerSupported(info)) throw new IllegalArgumentException(`No such mixer: ${info}`);
 *     return mixer;
 *   }
 * }
 *
 * // The provider that was registered last is tried first, so its mixer becomes the default.
 * registerProvider(StudioProvider);
 * console.log(AudioSystem.getMixer(null).getMixerInfo().getName()); // Studio
 * ```
 */
export abstract class MixerProvider extends Provider {
  /** The token under which `container` lists the providers of this kind. */
  static readonly token = this as unknown as InjectionToken<MixerProvider>;

  /** Returns this provider's mixers, with the default one first. */
  abstract getMixerInfo(): Mixer.Info[];

  /**
   * Returns one of this provider's mixers, or its default mixer if `info` is null.
   * @throws IllegalArgumentException if the provider has no such mixer.
   */
  abstract getMixer(info: Mixer.Info | null): Mixer;

  /** Returns whether `getMixerInfo` lists that mixer. */
  isMixerSupported(info: Mixer.Info): boolean {
    requireNonNull(info, 'the mixer info');
    return this.getMixerInfo().some((each) => info.equals(each));
  }

  /**
   * Returns why the provider has no mixers at the moment, and what would help. The text goes into the error that the
   * user sees. Returns null if there is nothing to explain.
   */
  getUnavailableReason(): string | null {
    return null;
  }
}
