// choose-build.cjs requires this file, to find out whether it can require an ES module.
export const isLoaded = true;
