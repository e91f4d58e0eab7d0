import './codecs.js';
import './containers.js';
import './wav.js';
