// What `#tsyringe` stands for in browsers and bundles. Node loads load-tsyringe.cjs in its place.
// The build copies this file without compiling it, so it has no type annotations.
import './reflect-polyfill.cjs';
import { container } from 'tsyringe';

// A bundler would follow a plain re-export straight to tsyringe, and leave this file out with its polyfill.
export const globalContainer = container;
