import { fromRefusal, PtnError, toRefusal, within } from '../../packages/core/src/index.ts'

/** The network between simulated machines: it delays, reorders, loses and repeats messages, and can be cut. */
export class Wires {
  lossRate = 0
  repeatRate = 0
  /** Says whether messages from one machine reach another. */
  isCut = () => false
  #world

  constructor(world) {
    this.#world = world
  }

  #carry(from, to, arrive) {
    const { chance } = this.#world
    if (this.isCut(from, to) || chance.happens(this.lossRate)) return
    this.#world.after(chance.happens(this.lossRate) ? chance.between(200, 4000) : chance.between(1, 15), arrive)
  }

  /** Never settles if a message is lost, or if the caller has died since. */
  call(from, environment, to, handle) {
    const { chance } = this.#world
    return new Promise((resolve, reject) => {
      const reply = (settle) => (value) => this.#carry(to, from, () => environment.alive && settle(value))
      const arrive = () =>
        to.engine
          ? handle(to.engine).then(reply(resolve), reply(reject))
          : reply(reject)(new PtnError('unreachable', 'Refused.'))
      this.#carry(from, to, arrive)
      if (chance.happens(this.repeatRate))
        this.#world.after(chance.between(0, 3000), () => this.#carry(from, to, arrive))
    })
  }

  /** A client's way to a machine's gateway. */
  gateway(client, environment, machine, onBug) {
    const refuse = (error) => {
      if (!(error instanceof PtnError)) onBug(error)
      throw fromRefusal(toRefusal(error))
    }
    return {
      url: machine.name,
      call: (route, body, timeoutMs) => {
        const reply = this.call(client, environment, machine, ({ coordinator }) =>
          coordinator.handle(route, body).catch(refuse),
        )
        return within(environment, timeoutMs, reply, () => refuse(new PtnError('unreachable', 'Timed out.')))
      },
    }
  }
}
