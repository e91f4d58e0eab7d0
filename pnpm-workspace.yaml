packages:
  - packages/*
  - bench
  - examples
  - test
autoInstallPeers: false
onlyBuiltDependencies:
  - esbuild
publicHoistPattern:
  # The optional peers, so that dist/ finds them in a checkout.
  - node-web-audio-api
  - '@audio/decode-opus'
  - libopus-wasm
  - wasm-media-encoders
