// What `#tsyringe` stands for on Node. Importing tsyringe's many CommonJS files from an ES module takes longer than
// loading all of this library, so they are required instead, and only when the registry is first asked.
exports.loadGlobalContainer = () => {
  require('reflect-metadata/lite');
  return require('tsyringe').container;
};
