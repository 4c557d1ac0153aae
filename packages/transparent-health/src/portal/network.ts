import { Router } from 'express'
import type { Sessions } from '../http/sessions.ts'
import { networkPage } from '../pages/network.ts'

/** One node's process. Stopping a stopped one, or starting a running one, does nothing. */
export interface NodeSwitch {
  operator: string
  gateway: string
  isRunning(): boolean
  stop(): Promise<void>
  start(): Promise<void>
}

export function networkRoutes(node: NodeSwitch, gateways: readonly string[], sessions: Sessions): Router {
  const walletUrl = new URL('/audit', gateways.find((gateway) => gateway !== node.gateway) ?? node.gateway).href
  return Router()
    .get('/network', (request, response) => {
      const state = { operator: node.operator, isRunning: node.isRunning(), nodes: gateways.length, walletUrl }
      response.send(networkPage(sessions.userOf(request), state))
    })
    .post('/network/stop', async (_request, response) => {
      await node.stop()
      response.redirect(303, '/network')
    })
    .post('/network/start', async (_request, response) => {
      await node.start()
      response.redirect(303, '/network')
    })
}
