import { once } from 'node:events'
import type { AddressInfo } from 'node:net'
import { type Access, type Provider, PtnError } from '@ptn/wrapper/public'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { createApp } from '../src/app.ts'
import { loadPatients } from '../src/index.ts'

test('if the entry for one item cannot be written, nothing of the record is shown', async () => {
  const log = async ({ label }: Access): Promise<{ id: string }> => {
    if (label === 'Penicillin') throw new PtnError('disk-failed', 'The disk is full.')
    return { id: 'written' }
  }
  const provider = { gateways: [], log } as unknown as Provider
  const server = createApp({ name: 'Clinic', provider, patients: await loadPatients(undefined) }).listen(0, '127.0.0.1')
  await once(server, 'listening')
  try {
    const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`
    const body = new URLSearchParams({ user: 'Patient/peter' })
    const { headers } = await fetch(`${url}/sign-in`, { method: 'POST', body, redirect: 'manual' })
    const [cookie = ''] = headers.get('set-cookie')?.split(';') ?? []
    const response = await fetch(`${url}/patients/peter`, { headers: { cookie } })
    assert.is(response.status, 500)
    assert.not.match(await response.text(), /Asthma|Penicillin|1968/)
  } finally {
    server.close().closeAllConnections()
  }
})

test.run()
