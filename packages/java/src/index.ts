export { IOException } from '@sampled/core';
