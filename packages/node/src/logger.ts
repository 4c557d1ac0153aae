/** The part of pino that the node uses. Fields never hold log keys, tokens or callers' addresses. */
export type Logger = Record<'debug' | 'info' | 'warn' | 'error', (fields: object, message: string) => void>
