export { getSetting } from '@sampled/core/settings';
