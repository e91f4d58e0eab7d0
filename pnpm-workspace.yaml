packages:
  - packages/*
  - bench
  - examples
  - test
autoInstallPeers: false
onlyBuiltDependencies:
  - esbuild
