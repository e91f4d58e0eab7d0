// A loader that can `require` an ES module gets the ES modules, so that `require` and `import` share one copy of the
// library. Any other loader, such as Jest's, gets the CommonJS build.
function canRequireEsModules() {
  try {
    return require('./probe.mjs').isLoaded;
  } catch {
    return false;
  }
}

/** An entry point of the CommonJS build, or undefined where the ES module is to be used. */
module.exports = function commonJsEntry(name) {
  if (canRequireEsModules()) return undefined;
  // A bundler never comes here, and would follow a plain `require` to a second copy of the library.
  return Reflect.get(module, 'require').call(module, './library.cjs')[name]();
};
