export * from './reading.ts'
export { decodeMessage } from './text.ts'
export { readTime } from './time.ts'
