// What `#tsyringe` stands for on Node. Importing tsyringe's many CommonJS files from an ES module takes longer than
// loading all of this library, so they are required instead, and only when the registry is first asked.
require('reflect-metadata/lite');

exports.loadGlobalContainer = () => require('tsyringe').container;
