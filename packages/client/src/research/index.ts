export * from './http.ts'
export * from './inspect.ts'
export * from './logs.ts'
export * from './participant.ts'
