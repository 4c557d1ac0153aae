import type { Audit, AuditEntry, ProblemCode } from '@ptn/client'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { historyOf } from '../src/history.ts'
import { standingOf } from '../src/standing.ts'

const EMPTY: Audit = {
  complete: true,
  known: true,
  confirmedBy: 3,
  copies: 3,
  confirmations: [],
  problems: [],
  entries: [],
  erased: [],
  erasureRequests: [],
}

function at(seconds: number): string {
  return new Date(seconds * 1000).toISOString()
}

function entry(seconds: number, resource: string, more: Partial<AuditEntry> = {}): AuditEntry {
  return {
    id: `${resource}@${seconds}`,
    time: at(seconds),
    signedAt: at(seconds),
    subject: '1',
    resource,
    label: resource,
    agent: { id: 'dee', name: null, role: null },
    organization: 'General Hospital',
    action: 'read',
    purpose: 'TREAT',
    outcome: 'success',
    note: null,
    source: null,
    recipient: null,
    verdict: 'unrestricted',
    ...more,
  }
}

function rowsOf(audit: Partial<Audit>): string[] {
  return historyOf({ ...EMPTY, ...audit }).map((happening) =>
    happening.type === 'use' ? happening.entries.map(({ id }) => id).join(' ') : happening.type,
  )
}

test('entries of one deed share a row, but a second look or a later one does not', () => {
  const entries = [entry(0, 'a'), entry(1, 'b'), entry(2, 'a'), entry(60, 'c')]
  assert.equal(rowsOf({ entries }), ['c@60', 'a@2', 'a@0 b@1'])
})

test('an entry that differs in more than its resource is never hidden in a row', () => {
  const differences: Partial<AuditEntry>[] = [
    { agent: { id: 'eve', name: null, role: null } },
    { organization: 'Insurer' },
    { action: 'transfer' },
    { purpose: 'HMARKT' },
    { outcome: 'refused' },
    { recipient: 'Acme' },
    { note: 'Urgent' },
  ]
  for (const more of differences)
    assert.equal(rowsOf({ entries: [entry(0, 'a'), entry(0, 'b', more)] }), ['b@0', 'a@0'])
})

test('an erased entry keeps its place in the history', () => {
  const erased = [{ id: 'x', organization: 'Insurer', signedAt: at(30), erasedAt: at(900), agreedBy: [] }]
  assert.equal(rowsOf({ entries: [entry(0, 'a'), entry(60, 'a')], erased }), ['a@60', 'erased', 'a@0'])
})

test('the verification line tells the worst that is true', () => {
  const standing = (complete: boolean, ...codes: ProblemCode[]): string =>
    standingOf({ ...EMPTY, complete, problems: codes.map((code) => ({ code, message: '' })) })
  assert.is(standing(true), 'confirmed')
  assert.is(standing(true, 'fork'), 'warnings')
  assert.is(standing(false, 'unreadable'), 'unreadable')
  assert.is(standing(false, 'unreadable', 'unconfirmed'), 'unconfirmed')
  assert.is(standing(false, 'unconfirmed', 'missing'), 'missing')
  assert.is(standing(false, 'rollback'), 'missing')
})

test.run()
