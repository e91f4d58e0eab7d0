// A webpack loader for the files that import an optional package. webpack warns about an import that it can't resolve,
// even inside `try`, so this leaves the import of a package that isn't installed to the run time.
const DYNAMIC_IMPORT = /import\("([^"]+)"\)/;

module.exports = async function ignoreAbsentPeer(source) {
  const [call, name] = DYNAMIC_IMPORT.exec(source);
  try {
    await this.getResolve({ dependencyType: 'esm' })(this.context, name);
    return source;
  } catch {
    return source.replace(call, `import(/* webpackIgnore: true */ "${name}")`);
  }
};
