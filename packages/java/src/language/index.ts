// What the code that `sampled port` writes needs, beyond Java's own classes.
export { readByte, readEach, writeEach } from './bytewise.js';
export { asException, asThrowable, untranslated } from './catching.js';
export {
  classOf,
  hashOfRecord,
  identityString,
  isInstance,
  isNumber,
  iteratorOf,
  type JavaClass,
  nameOfClass,
  shallowCopy,
  simpleNameOfClass,
} from './classes.js';
export { andThen, both, compose, either, inTurn, mapInTurn, methodOf, negate } from './functions.js';
