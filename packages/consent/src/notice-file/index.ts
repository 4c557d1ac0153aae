export * from './read.ts'
export * from './times.ts'
