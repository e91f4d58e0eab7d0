import './adpcm/index.js';
import './flac/index.js';
import './mp3/index.js';
import './ogg/index.js';
