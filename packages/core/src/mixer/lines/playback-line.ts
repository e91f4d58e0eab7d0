import type { AudioFormat } from '../../format/audio-format.js';
import { currentRun } from '../../steps/synchronous-run.js';
import { HEARD, LEVEL, RENDERED } from '../../engine/line-clock.js';
import { toWireFormat } from '../line-formats.js';
import type { Change, ClockReading, Operation, DoneReport, LineAction, Report } from '../../engine/protocol.js';
import { EngineDataLine } from './engine-data-line.js';
import { Settings, type SettingsOwner } from './knobs.js';
import { PlaybackControls } from './line-controls.js';
import type { PendingCall } from './pending-call.js';

/**
 * A Clip or SourceDataLine. Its flags change at the call, on what it expects the engine to do. Its events come from
 * the engine, with true positions, and the engine's word on the flags counts once it has seen the latest call.
 */
export abstract class PlaybackLine extends EngineDataLine implements SettingsOwner {
  readonly isInput = false;
  protected active = false;
  /** The frames that the engine has taken, and those of them that have been heard. */
  protected rendered = 0;
  protected heard = 0;
  /** Where the positions must stop. */
  protected lastFrame = Infinity;
  /** The last command that moved the position, and the last that started or stopped the line. */
  protected jumpSerial = 0;
  protected transportSerial = 0;
  /** The last `start` or `stop` call. It overrules what a timeline did before it. */
  #switchSerial = 0;
  /** A timeline's starts and stops that are still to be heard, and its voices of this line's samples still to end. */
  protected scheduledStarts = 0;
  protected scheduledStops = 0;
  #overlapCount = 0;
  protected drains: { call: PendingCall; frame: number }[] = [];
  /** Starts and stops that the engine hasn't confirmed. If the line closes first, these become its events. */
  #unconfirmed: { serial: number; active: boolean; frame: number }[] = [];
  readonly #settings = new Settings(this);
  readonly #playbackControls = new PlaybackControls(this.#settings);

  isActive(): boolean {
    this.connection.poll();
    return this.active;
  }

  getLongFramePosition(): number {
    this.refresh();
    // What has been rendered will be heard, so a stopped line's position needn't creep after it.
    // But a line that a timeline starts is rendered before it counts as started.
    if (!this.isStarted && this.scheduledStarts === 0) this.heard = Math.max(this.heard, this.rendered);
    return this.heard;
  }

  getLevel(): number {
    return this.isActive() ? Math.fround(this.clock.values[LEVEL]) : 0;
  }

  sendChange(change: Change): boolean {
    this.send({ type: 'change', ...change });
    return this.isAttached();
  }

  /** Notes an action that a timeline has for this line, and returns the function that notes its end. */
  expect(kind: Operation['kind']): (report: DoneReport | null) => void {
    const count = (change: number): void => {
      if (kind === 'start') this.scheduledStarts += change;
      if (kind === 'stop') this.scheduledStops += change;
      if (kind === 'play') this.#overlapCount += change;
    };
    count(1);
    this.settle();
    return (report) => {
      count(-1);
      if (!this.isAttached()) return;
      if (report?.serial !== undefined && report.serial >= this.#switchSerial) this.#follow(kind === 'start');
      if (!this.isStarted && this.scheduledStarts === 0 && kind !== 'play') this.refuseBacklog();
      this.settle();
    };
  }

  /** Ends the waits that only a started line can serve. */
  protected refuseBacklog(): void {}

  /** Takes on a start or a stop that the timeline has made. */
  #follow(isStarted: boolean): void {
    this.isStarted = isStarted;
    this.active = this.isAnnouncedActive;
    // A write that was sent before the stop was heard expects a START that won't come.
    if (!isStarted) this.#unconfirmed = [];
  }

  receiveClock([, serial, ...values]: ClockReading): void {
    this.clock.values.set(values);
    this.clock.setSerial(serial);
  }

  receive(report: Report): void {
    if (report.type !== 'state') return;
    const frame = Math.min(report.frame, this.lastFrame);
    this.#unconfirmed = this.#unconfirmed.filter(({ serial }) => serial > report.serial);
    if (report.serial >= this.jumpSerial) this.#advance(frame, frame);
    if (report.serial >= this.transportSerial) this.active = report.active;
    this.announce(report.active, frame);
    this.settle();
  }

  settle(): void {
    this.readClock();
    if (this.drains.length > 0) {
      for (const { call, frame } of this.drains)
        if ((!this.active && this.scheduledStarts === 0) || this.heard >= frame) call.finish();
      this.drains = this.drains.filter(({ call }) => !call.isDone);
    }
    const isPlaying = this.active || this.isAnnouncedActive || this.#unconfirmed.length > 0;
    this.noteWaiting(this.lastWaitingRun() !== null, isPlaying || this.scheduledStarts + this.#overlapCount > 0);
    this.resumeCalls();
  }

  protected lastWaitingRun(): number | null {
    return this.drains.at(-1)?.call.run ?? null;
  }

  protected override isDrainedByThisRun(): boolean {
    return this.drains.at(-1)?.call.run === currentRun();
  }

  protected refresh(): void {
    this.connection.poll();
    this.readClock();
  }

  protected readClock(): void {
    if (!this.isAttached() || this.clock.getSerial() < this.jumpSerial) return;
    this.#advance(this.clock.values[RENDERED], this.clock.values[HEARD]);
  }

  protected offerControls(format: AudioFormat): void {
    this.controls = this.#playbackControls.listFor(toWireFormat(format));
  }

  protected override attach(format: AudioFormat, bufferFrames: number, bytes?: Uint8Array): void {
    super.attach(format, bufferFrames, bytes);
    this.offerControls(format);
    this.#settings.sendAll();
  }

  /** Sends a command after which the line is expected to be `active`, or not. */
  protected transport(action: LineAction, active: boolean): void {
    this.readClock();
    this.transportSerial = this.serial + 1;
    if (action.type !== 'write') this.#switchSerial = this.transportSerial;
    if (active !== this.active) this.#unconfirmed.push({ serial: this.transportSerial, active, frame: this.rendered });
    this.active = active;
    this.send(action);
  }

  protected jumpTo(frame: number): void {
    this.jumpSerial = this.serial + 1;
    this.rendered = this.heard = frame;
    this.send({ type: 'seek', frame });
  }

  protected releaseDrains(): void {
    for (const { call } of this.drains.splice(0)) call.finish();
  }

  protected release(): number {
    this.readClock();
    const position = this.rendered;
    this.releaseDrains();
    for (const { active, frame } of this.#unconfirmed.splice(0)) this.announce(active, frame);
    this.active = false;
    this.rendered = this.heard = 0;
    return position;
  }

  #advance(rendered: number, heard: number): void {
    this.rendered = Math.min(this.lastFrame, Math.max(this.rendered, rendered));
    this.heard = Math.min(this.lastFrame, Math.max(this.heard, heard));
  }
}
