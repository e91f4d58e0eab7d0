import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { IOException } from '@sampled/core/engine';
import {
  type Backend,
  type Device,
  type DeviceList,
  messageOf,
  NO_ANSWER,
  type Route,
  type Timing,
} from '../backend.js';
import { PulseConnection } from './connection.js';
import { listPulseDevices, openPulseDevice } from './device.js';
import { type ClientSettings, describeAddress, type ServerAddress } from './discovery.js';
import { authenticate, nameClient } from './requests.js';

/** How long a call waits for a server that has timed out before. A working one answers in a few milliseconds. */
const SECOND_CHANCE_MILLIS = 100;

export interface PulseSettings extends ClientSettings {
  /** How the system's volume panel shows this program. */
  clientProperties: Record<string, string>;
}

/** Reaches the devices of a PulseAudio or PipeWire server. Each list and each open mixer has a connection of its own. */
export class PulseBackend implements Backend<PulseSettings> {
  /** The addresses whose last attempt timed out. */
  readonly #silent = new Set<string>();

  async list(settings: PulseSettings, timing: Timing): Promise<DeviceList> {
    const connection = await this.#connect(settings, timing);
    return listPulseDevices(connection).finally(() => connection.close());
  }

  async open(settings: PulseSettings, timing: Timing, route: Route, lose: () => void): Promise<Device> {
    const connection = await this.#connect(settings, timing);
    return openPulseDevice(connection, settings, timing, route, lose).catch((error: unknown) => {
      connection.close();
      throw error;
    });
  }

  async #connect(settings: PulseSettings, timing: Timing): Promise<PulseConnection> {
    const failures: string[] = [];
    for (const address of settings.addresses) {
      try {
        return await this.#connectTo(address, settings, timing);
      } catch (error) {
        failures.push(`${describeAddress(address)}: ${messageOf(error)}`);
      }
    }
    throw new IOException(failures.join(', '));
  }

  async #connectTo(address: ServerAddress, settings: PulseSettings, timing: Timing): Promise<PulseConnection> {
    const key = describeAddress(address);
    const connection = new PulseConnection(connect({ ...address, noDelay: true }), timing.timeoutMillis);
    const greeting = greet(connection, settings).then(
      () => this.#silent.delete(key),
      (error: unknown) => {
        connection.close();
        if (messageOf(error).startsWith(NO_ANSWER)) this.#silent.add(key);
        else this.#silent.delete(key);
        throw error;
      },
    );
    if (!this.#silent.has(key)) await greeting;
    else if ((await Promise.race([greeting, sleep(SECOND_CHANCE_MILLIS, 'late')])) === 'late') {
      // The attempt goes on, so that a server that is back, but slow, gets the full wait next time.
      greeting.then(
        () => connection.close(),
        () => {},
      );
      throw new IOException(`${NO_ANSWER} within ${timing.timeoutMillis} ms, nor since`);
    }
    return connection;
  }
}

async function greet(connection: PulseConnection, { cookie, clientProperties }: PulseSettings): Promise<void> {
  await connection.ask(authenticate(cookie));
  await connection.ask(nameClient(clientProperties));
}
