packages: [models, agent, server, web, cli, e2e, testing]
# Every other package ships prebuilt. socketcan is optional: without a compiler it is left out.
onlyBuiltDependencies: [socketcan]
ignoredBuiltDependencies: ["@photostructure/sqlite", "@serialport/bindings-cpp", esbuild, "@scarf/scarf"]
# socketcan asks for a newer Node than it needs, and pnpm leaves out an optional package whose `engines` do not match.
nodeVersion: 24.15.0
