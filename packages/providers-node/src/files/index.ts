import { registerProvider } from '@sampled/core';
import { NodeResources } from './node-resources.js';

registerProvider(NodeResources);

export { FileInputStream } from './file-input-stream.js';
export { FileOutputStream } from './file-output-stream.js';
