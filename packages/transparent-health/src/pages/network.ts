import type { User } from '../people.ts'
import { html } from './html.ts'
import { layout } from './layout.ts'

export interface NetworkState {
  nodes: number
  operator: string
  isRunning: boolean
  walletUrl: string
}

export function networkPage(user: User | undefined, { nodes, operator, isRunning, walletUrl }: NetworkState): string {
  return layout(
    { title: 'Network', user },
    html`<h1>The network</h1>
    <p class="lead">The logs are spread over ${String(nodes)} nodes, each run by a different organization. Here each is
      a process on this machine.</p>
    <h2>Stop a node</h2>
    <form class="card fields" method="post" action="/network/${isRunning ? 'stop' : 'start'}">
      <p><strong>The node of ${operator} is ${isRunning ? 'running' : 'stopped'}.</strong></p>
      <p>${isRunning ? 'Stop it, then' : 'Now'} press Audit as a patient. The other nodes still confirm the log.</p>
      <button class="primary">${isRunning ? 'Stop the node' : 'Start the node'}</button>
    </form>
    <h2>Audit without any provider</h2>
    <div class="card fields">
      <p>As a patient, press Audit, create a wallet and save its recovery file. With that file, any node shows you
        your log, even when every hospital is switched off.</p>
      <a class="quiet" href="${walletUrl}">Open a node's wallet page</a>
    </div>`,
  )
}
