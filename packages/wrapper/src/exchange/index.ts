export { constrain, define, ownCatalogue } from './define.ts'
export { type OwnServer, ownServer } from './own-server.ts'
export { serveExchange } from './server.ts'
