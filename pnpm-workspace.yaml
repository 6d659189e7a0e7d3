packages:
  - packages/*
engineStrict: true
strictPeerDependencies: true
ignoredBuiltDependencies:
  - "@parcel/watcher"
  - "@swc/core"
  - esbuild
  - msgpackr-extract
  - unrs-resolver
updateNotifier: false
