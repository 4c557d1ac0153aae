export * from './constraint.ts'
export * from './filter.ts'
export * from './limits.ts'
