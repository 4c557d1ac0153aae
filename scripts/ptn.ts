// The command, from source. npm moves to the package's root, and relative paths must mean what they did where it was typed.
process.chdir(process.env.INIT_CWD ?? '.')
delete process.env.INIT_CWD
await import('../packages/cli/src/main.ts')
