# This file keeps the folder out of the project's workspace.
onlyBuiltDependencies:
  - bun
  - deno
  - workerd
ignoredBuiltDependencies:
  - '@parcel/watcher'
