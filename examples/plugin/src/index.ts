import { container, Conversions, registerProvider } from 'sampled/core';
import { DeltaDecoder, DeltaEncoder } from './delta-codec.js';
import { DeltaReader, DeltaWriter } from './delta-file.js';
import { EightBitConverter, ROUNDING, type Rounding } from './eight-bit-converter.js';
import { LoopbackProvider } from './loopback-mixer.js';
import { TinyReader, TinyWriter } from './tiny-file.js';

export { DELTA_ENCODING, DeltaDecoder, DeltaEncoder } from './delta-codec.js';
export { DELTA, DeltaReader, DeltaWriter } from './delta-file.js';
export { EightBitConverter, ROUNDING, type Rounding } from './eight-bit-converter.js';
export { LoopbackProvider } from './loopback-mixer.js';
export { TINY, TinyReader, TinyWriter } from './tiny-file.js';

// Importing the package installs it, as a jar on the class path would.
registerProvider(TinyReader);
registerProvider(TinyWriter);
registerProvider(LoopbackProvider);
registerProvider(DeltaDecoder);
registerProvider(DeltaEncoder);
registerProvider(DeltaReader);

// Each audio system builds a writer of its own, and gives it that system's converters.
registerProvider((dependencies) => new DeltaWriter(dependencies.resolve(Conversions)));

// The factory runs on first use, so an application can register another rounding after its imports.
if (!container.isRegistered(ROUNDING, true)) container.register<Rounding>(ROUNDING, { useValue: Math.floor });
registerProvider((dependencies) => new EightBitConverter(dependencies.resolve<Rounding>(ROUNDING)));
