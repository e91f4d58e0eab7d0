// What `#tsyringe` stands for in browsers and bundles. Node loads packages/sampled/src/load-tsyringe.cjs in its place.
// The build copies this file as it is, so it has no type annotations.
import './reflect-polyfill.cjs';

export { container as globalContainer } from 'tsyringe';
