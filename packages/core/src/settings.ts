// Not published. The built-in providers read their settings through this, by way of toolkit.
export { getSetting } from './config/settings.js';
