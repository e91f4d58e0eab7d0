export { BooleanControl } from './boolean-control.js';
export { Clip } from './clip.js';
export { CompoundControl } from './compound-control.js';
export { Control } from './control.js';
export { DataLine } from './data-line.js';
export { EnumControl } from './enum-control.js';
export { FloatControl } from './float-control.js';
export type { LineClass } from './line-class.js';
export { LineEvent, type LineListener } from './line-event.js';
export { Line } from './line.js';
export { Mixer } from './mixer.js';
export { Port } from './port.js';
export { ReverbType } from './reverb-type.js';
export { SourceDataLine } from './source-data-line.js';
export { TargetDataLine } from './target-data-line.js';

// The classes behind the nested types. A project that emits declarations has to be able to name them.
export type { BooleanControlType } from './boolean-control.js';
export type { CompoundControlType } from './compound-control.js';
export type { ControlType } from './control.js';
export type { DataLineInfo } from './data-line.js';
export type { EnumControlType } from './enum-control.js';
export type { FloatControlType } from './float-control.js';
export type { LineEventType } from './line-event.js';
export type { LineInfo } from './line.js';
export type { MixerInfo } from './mixer.js';
export type { PortInfo } from './port.js';
export type { PlayOptions, Timeline, TimelineAction } from './timeline.js';
