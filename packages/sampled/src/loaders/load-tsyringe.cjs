// What `#tsyringe` stands for on Node, where requiring tsyringe's many CommonJS files is far quicker than importing them.
require('./reflect-polyfill.cjs');

exports.globalContainer = require('tsyringe').container;
