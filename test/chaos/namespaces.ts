// A host for each node, as a Linux network namespace. All are joined by a bridge in a namespace of its own, from which
// the writer runs; none has a route to anywhere else.
import { execFileSync } from 'node:child_process'

const SUBNET = '198.18.0'
const ip = (namespace, words) => execFileSync('ip', [...(namespace ? ['-n', namespace] : []), ...words.split(' ')])
const hostOf = (hub, n) => `${hub}-${n}`

/** Makes the namespaces, runs `use`, and removes them. */
export function withNamespaces(hub, count, use) {
  const made = []
  const add = (name) => {
    ip(null, `netns add ${name}`)
    made.push(name)
  }
  try {
    add(hub)
    // Only to look for free ports while the folders are made.
    ip(hub, 'link set lo up')
    for (const bridge of ['main', 'aside']) ip(hub, `link add name ${bridge}0 up type bridge`)
    ip(hub, `address add ${SUBNET}.254/24 dev main0`)
    for (let n = 0; n < count; n++) {
      // Its loopback stays down, so nothing can come to depend on it.
      add(hostOf(hub, n))
      ip(hub, `link add name port${n} up master main0 type veth peer name eth0 netns ${hostOf(hub, n)}`)
      ip(hostOf(hub, n), `address add ${SUBNET}.${n + 1}/24 dev eth0`)
      ip(hostOf(hub, n), 'link set eth0 up')
    }
    return use()
  } finally {
    for (const name of made) ip(null, `netns delete ${name}`)
  }
}

export function placeOnHosts(hub, nodes) {
  for (const [n, node] of nodes.entries()) {
    const address = `${SUBNET}.${n + 1}`
    node.gateway = `http://${address}:7400`
    node.prefix = ['ip', 'netns', 'exec', hostOf(hub, n)]
    node.flags = [
      '--host',
      address,
      '--port',
      '7400',
      '--listen',
      `/ip4/${address}/tcp/7401`,
      '--bootstrap',
      `/ip4/${SUBNET}.1/tcp/7401`,
    ]
  }
}

/** These hosts then reach only each other, and all other packets vanish. Returns the function that heals it. */
export function partition(hub, hosts) {
  const plugInto = (bridge) => {
    for (const n of hosts) ip(hub, `link set port${n} master ${bridge}`)
  }
  plugInto('aside0')
  return () => plugInto('main0')
}
