packages:
  - packages/*
allowBuilds:
  node: true
  esbuild: true
  classic-level: true
