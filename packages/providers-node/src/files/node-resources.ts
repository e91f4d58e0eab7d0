import { type InputStream, ResourceProvider, type Steps, type OutputTransaction } from '@sampled/core';
import { urls } from './builtins.js';
import { FileInputStream } from './file-input-stream.js';
import { isFile, pathOf } from './file-path.js';
import { openFileTarget } from './file-target.js';
import { loadEnvironmentOptions, loadPropertiesFile } from './sound-properties.js';
import { isWritable, WritableTarget } from './writable-target.js';

/** Gives AudioSystem what Node has: paths, `file:` URLs, Writables, SAMPLED_OPTS and sound.properties. */
export class NodeResources extends ResourceProvider {
  override readonly name = 'node';
  #hasReadEnvironment = false;

  override resolve(location: string): URL {
    return urls.pathToFileURL(pathOf(location));
  }

  override *openInput(source: unknown): Steps<InputStream | null> {
    return isFile(source) ? new FileInputStream(source) : null;
  }

  override *openOutput(target: unknown): Steps<OutputTransaction | null> {
    if (isFile(target)) return openFileTarget(pathOf(target));
    return isWritable(target) ? new WritableTarget(target) : null;
  }

  override loadProperties(): void {
    // This runs again when the program names another file, which must not bring back options that it has cleared.
    if (!this.#hasReadEnvironment) loadEnvironmentOptions();
    this.#hasReadEnvironment = true;
    loadPropertiesFile();
  }
}
