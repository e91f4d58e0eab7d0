// A collection makes streams, a stream makes lists, and a list extends Collection. That circle of imports only loads
// if it is entered at the list, so every other file takes Collection from here.
import './list.js';

export { Collection } from './collection-base.js';
export { iteratorOver } from './iterator.js';
