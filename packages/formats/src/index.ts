import { registerProvider } from '@sampled/core';
import { AiffReader } from './aiff/aiff-reader.js';
import { AiffWriter } from './aiff/aiff-writer.js';
import { AuReader } from './au/au-reader.js';
import { AuWriter } from './au/au-writer.js';
import { CafReader } from './caf/caf-reader.js';

registerProvider(CafReader);
registerProvider(AiffReader);
registerProvider(AuReader);
registerProvider(AiffWriter);
registerProvider(AuWriter);
